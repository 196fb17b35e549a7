package org.gatun.tensor.compile.loop;

import java.util.Objects;
import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.kernel.StridedTensor;
import org.jspecify.annotations.Nullable;

/**
 * A graph with dtypes, ready to compile. The arguments of its loops are the tensors, then the destination, then the
 * scalars, then whatever a reduction and the stages add.
 */
public final class Program {
    final int outSlot;
    private final DType[] types;
    private final @Nullable DType out;
    private final @Nullable Reduction reduction;
    private final Lowering.Assumption[] assumptions;
    private final DType resultType;
    private final boolean mayThrow;
    private final @Nullable Loops elementwise;
    private final @Nullable FoldLoops fold;

    Program(Graph graph, StridedTensor[] tensors, long[] scalars, @Nullable DType out, @Nullable Reduction reduction) {
        this.types = new DType[tensors.length];
        for (int i = 0; i < types.length; i++) {
            types[i] = tensors[i].dtype();
        }
        this.out = out;
        this.reduction = reduction;
        this.outSlot = graph.tensorCount;
        Lowering lowering = new Lowering(graph, types, scalars);
        this.assumptions = lowering.assumptions.toArray(new Lowering.Assumption[0]);
        this.mayThrow = lowering.builder.mayThrow();
        int freeSlot = outSlot + 1 + graph.scalarCount;
        if (reduction != null) {
            this.fold = new FoldLoops(reduction, lowering.result, outSlot, freeSlot);
            this.elementwise = null;
            this.resultType = fold.resultType;
        } else {
            this.resultType = lowering.result.dtype;
            if (out != null) {
                requireSameKind(graph.label, resultType, out);
            }
            Value stored = out == null ? lowering.result : lowering.result.to(out);
            boolean copies = graph.steps.size() == 2
                    && stored.dtype == types[0]
                    && isIdentity(graph.steps.getLast().op());
            this.elementwise = new Loops(new Body(lowering.builder, stored.storeTo(outSlot), null), freeSlot, copies);
            this.fold = null;
        }
    }

    private static boolean isIdentity(@Nullable ElementFunction op) {
        return op != null && op.isIdentity();
    }

    /** Refuses a destination whose dtype is of a lower kind than the result's. */
    public static void requireSameKind(String op, DType result, DType out) {
        if (!Typing.isSameKind(result, out)) {
            throw new IllegalArgumentException(op + ": the " + result + " result does not go into a destination of "
                    + out + "; use a destination of " + result + ", or convert with astype");
        }
    }

    boolean fits(StridedTensor[] tensors, long[] scalars, @Nullable DType outType, @Nullable Reduction wanted) {
        if (outType != out || !Objects.equals(wanted, reduction)) {
            return false;
        }
        for (int i = 0; i < types.length; i++) {
            if (tensors[i].dtype() != types[i]) {
                return false;
            }
        }
        for (Lowering.Assumption assumption : assumptions) {
            if (!assumption.holds(scalars)) {
                return false;
            }
        }
        return true;
    }

    public DType resultType() {
        return resultType;
    }

    /** Returns whether some elements can make the loop throw midway. */
    public boolean mayThrow() {
        return mayThrow;
    }

    Loops elementwise() {
        return Objects.requireNonNull(elementwise);
    }

    FoldLoops fold() {
        return Objects.requireNonNull(fold);
    }
}
