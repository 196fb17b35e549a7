package org.gatun.tensor.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.loop.Evaluation;
import org.gatun.tensor.compile.loop.Graph;
import org.gatun.tensor.compile.loop.Program;
import org.gatun.tensor.kernel.StridedTensor;
import org.jspecify.annotations.Nullable;

/** One fused loop of a formula. A reduction ends a pass; what uses its result runs in a later one. */
final class Pass {
    private final Graph graph;
    private final @Nullable Reduce reduced;
    private final long[] scalars;

    /** The tensors that it reads: arguments, results of earlier passes and captured tensors. */
    final List<Tensor> sources = new ArrayList<>();

    final Tensor result;

    Pass(Tensor result) {
        this.result = result;
        this.reduced = result instanceof Symbol traced && traced.op instanceof Reduce r ? r : null;
        Tensor root = reduced == null ? result : ((Symbol) result).operands.getFirst();
        Graph.Builder builder = new Graph.Builder();
        List<Long> constants = new ArrayList<>();
        IdentityHashMap<Tensor, Integer> steps = new IdentityHashMap<>();
        // An explicit stack, since a lambda with a loop in it can make a very deep expression.
        Deque<Tensor> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            Tensor next = pending.getFirst();
            if (steps.containsKey(next)) {
                pending.pop();
            } else if (next instanceof Symbol traced && traced.op instanceof Elementwise call) {
                if (!pushMissing(traced, steps, pending)) {
                    Object[] operands = call.operands(traced.operands.toArray(new Tensor[0]));
                    steps.put(next, builder.apply(call.function(), arguments(operands, steps, builder, constants)));
                }
            } else {
                steps.put(next, builder.tensor());
                sources.add(next);
            }
        }
        this.graph = builder.build("Formula");
        this.scalars = new long[constants.size()];
        for (int i = 0; i < scalars.length; i++) {
            scalars[i] = constants.get(i);
        }
    }

    private static boolean pushMissing(Symbol value, Map<Tensor, Integer> steps, Deque<Tensor> pending) {
        int before = pending.size();
        for (Tensor operand : value.operands.reversed()) {
            if (!steps.containsKey(operand)) {
                pending.push(operand);
            }
        }
        return pending.size() > before;
    }

    private static List<Integer> arguments(
            Object[] operands, Map<Tensor, Integer> steps, Graph.Builder builder, List<Long> constants) {
        List<Integer> args = new ArrayList<>();
        for (Object operand : operands) {
            if (operand instanceof Number number) {
                args.add(builder.scalar(number instanceof Double));
                constants.add(Graph.bitsOf(number));
            } else {
                args.add(Objects.requireNonNull(steps.get(operand)));
            }
        }
        return args;
    }

    StridedTensor run(StridedTensor[] inputs) {
        return reduced == null
                ? Evaluation.compute(graph, inputs, scalars)
                : Evaluation.reduce(reduced.label(), graph, inputs, scalars, reduced.reduction(), reduced.axes());
    }

    boolean reduces() {
        return reduced != null;
    }

    void runInto(StridedTensor[] inputs, StridedTensor out) {
        if (reduced == null) {
            Evaluation.computeInto(graph, inputs, scalars, out);
            return;
        }
        StridedTensor value = run(inputs);
        Program.requireSameKind("Formula", value.dtype(), out.dtype());
        if (!value.shape().equals(out.shape())) {
            throw new IllegalArgumentException("Formula: the result " + value.shape() + " does not fit the destination "
                    + out.shape() + "; give a destination of the result's shape");
        }
        out.copyFrom(value);
    }
}
