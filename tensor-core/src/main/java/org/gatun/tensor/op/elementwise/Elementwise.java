package org.gatun.tensor.op.elementwise;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.loop.Evaluation;
import org.gatun.tensor.compile.loop.Graph;
import org.gatun.tensor.compile.trace.TracedTensor;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.kernel.StridedTensor;
import org.jspecify.annotations.Nullable;

/** Applies one function: a formula of a single step. Operands are tensors, {@code Long}s and {@code Double}s. */
public final class Elementwise {
    private static final long[] NO_SCALARS = {};

    /** For each function, a graph for each pattern of tensors, longs and doubles among its operands. */
    private static final Map<ElementFunction, @Nullable Graph[]> GRAPHS = new ConcurrentHashMap<>();

    private Elementwise() {}

    /** Returns the result in a new tensor. */
    public static Tensor apply(ElementFunction op, Object... operands) {
        StridedTensor[] tensors = tensors(operands);
        if (tensors == null) {
            return TracedTensor.apply(op, operands);
        }
        if (TextFunctions.handles(op, tensors)) {
            return TextFunctions.apply(op, operands);
        }
        return Evaluation.compute(graph(op, operands), tensors, scalars(operands, tensors));
    }

    /** Writes the result into {@code out} and returns that. */
    public static Tensor into(Tensor out, ElementFunction op, Object... operands) {
        StridedTensor[] tensors = tensors(operands);
        StridedTensor target = StridedTensor.of(out);
        if (tensors == null) {
            throw new IllegalArgumentException(op.label()
                    + ": a formula's lambda cannot write into a destination; return the value and use applyInto");
        }
        if (TextFunctions.handles(op, tensors)) {
            return TextFunctions.into(out, op, operands);
        }
        Evaluation.computeInto(graph(op, operands), tensors, scalars(operands, tensors), target);
        return out;
    }

    /** Reduces the result without storing it. */
    public static Tensor reduce(String label, Reduction reduction, Axes axes, ElementFunction op, Object... operands) {
        StridedTensor[] tensors = tensors(operands);
        if (tensors == null) {
            return TracedTensor.reduce(
                    label, reduction, Objects.requireNonNull(axes), TracedTensor.apply(op, operands));
        }
        return Evaluation.reduce(label, graph(op, operands), tensors, scalars(operands, tensors), reduction, axes);
    }

    /** Returns the tensors among the operands, or null if one is being traced. */
    private static StridedTensor @Nullable [] tensors(Object[] operands) {
        int count = 0;
        for (Object operand : operands) {
            if (Objects.requireNonNull(operand, "operand") instanceof TracedTensor) {
                return null;
            }
            count += operand instanceof StridedTensor ? 1 : 0;
        }
        StridedTensor[] tensors = new StridedTensor[count];
        count = 0;
        for (Object operand : operands) {
            if (operand instanceof StridedTensor tensor) {
                tensors[count++] = tensor;
            }
        }
        return tensors;
    }

    private static long[] scalars(Object[] operands, StridedTensor[] tensors) {
        if (operands.length == tensors.length) {
            return NO_SCALARS;
        }
        long[] scalars = new long[operands.length - tensors.length];
        int count = 0;
        for (Object operand : operands) {
            if (operand instanceof Number number) {
                scalars[count++] = Graph.bitsOf(number);
            }
        }
        return scalars;
    }

    private static Graph graph(ElementFunction op, Object[] operands) {
        int pattern = 0;
        int patterns = 1;
        for (Object operand : operands) {
            pattern = 3 * pattern + (operand instanceof StridedTensor ? 0 : operand instanceof Double ? 1 : 2);
            patterns *= 3;
        }
        @Nullable Graph[] graphs = GRAPHS.get(op);
        if (graphs == null) {
            graphs = new Graph[patterns];
            GRAPHS.put(op, graphs);
        }
        Graph graph = graphs[pattern];
        if (graph == null) {
            // Threads that race here build equal graphs, and a graph's final fields publish it safely.
            graph = build(op, operands);
            graphs[pattern] = graph;
        }
        return graph;
    }

    private static Graph build(ElementFunction op, Object[] operands) {
        Graph.Builder builder = new Graph.Builder();
        List<Integer> args = new ArrayList<>();
        for (Object operand : operands) {
            args.add(operand instanceof StridedTensor ? builder.tensor() : builder.scalar(operand instanceof Double));
        }
        builder.apply(op, args);
        return builder.build(op.label());
    }
}
