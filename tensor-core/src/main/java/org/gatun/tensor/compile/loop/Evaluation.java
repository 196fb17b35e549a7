package org.gatun.tensor.compile.loop;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;

/** Validates the operands of a graph, allocates or guards the destination, and runs the loop. */
public final class Evaluation {
    private Evaluation() {}

    /** Returns the graph's values in a new C-order tensor. */
    public static StridedTensor compute(Graph graph, StridedTensor[] inputs, long[] scalars) {
        Program program = graph.program(inputs, scalars, null, null);
        StridedTensor out =
                StridedTensor.allocate(graph.label, program.resultType(), resultLayout(graph, inputs), false);
        ElementwiseLoop.run(program, inputs, scalars, out);
        return out;
    }

    public static Layout resultLayout(Graph graph, StridedTensor[] inputs) {
        Layout first = inputs[0].layout();
        boolean same = true;
        for (StridedTensor input : inputs) {
            input.storage().check();
            same &= input.layout().ndim() == 0 || input.layout().hasShapeOf(first);
        }
        if (same) {
            return first.packed();
        }
        long[] shape = first.shape();
        for (int i = 1; i < inputs.length; i++) {
            shape = Shapes.broadcast(graph.label, shape, inputs[i].layout().shape());
        }
        return Layout.contiguous(graph.label, shape);
    }

    /** Writes the graph's values into {@code out}, which is untouched if anything is refused. */
    public static void computeInto(Graph graph, StridedTensor[] inputs, long[] scalars, StridedTensor out) {
        Program program = graph.program(inputs, scalars, out.dtype(), null);
        boolean clashes = false;
        for (StridedTensor input : inputs) {
            if (!input.layout().hasShapeOf(out.layout())) {
                requireFit(graph, inputs, out);
            }
            clashes |= clashes(input, out);
        }
        out.requireWritable(graph.label);
        if (!clashes && !program.mayThrow()) {
            ElementwiseLoop.run(program, inputs, scalars, out);
            return;
        }
        try (Pins pins = new Pins()) {
            StridedTensor apart = StridedTensor.of(
                    pins.temporary(out.dtype(), resultLayout(graph, inputs).shape()));
            ElementwiseLoop.run(program, inputs, scalars, apart);
            out.copyFrom(apart);
        }
    }

    public static void requireFit(Graph graph, StridedTensor[] inputs, StridedTensor out) {
        Layout result = resultLayout(graph, inputs);
        if (!result.broadcastsTo(out.layout().shape())) {
            throw new IllegalArgumentException(graph.label + ": the result " + Shapes.text(result.shape())
                    + " does not fit the destination " + out.shape() + "; give a destination of the result's shape");
        }
    }

    /** Returns whether writing one element could change an input's element that is yet to be read. */
    private static boolean clashes(StridedTensor input, StridedTensor out) {
        Layout layout = out.layout();
        boolean inStep = input.address() == out.address() && input.elementSize() == out.elementSize();
        for (int axis = 0; inStep && axis < layout.ndim(); axis++) {
            inStep = input.layout().broadcastStride(axis, layout.ndim()) == layout.broadcastStride(axis, layout.ndim());
        }
        return !inStep && input.mayOverlap(out);
    }

    /** Returns the shape of the values that are reduced, refusing those that have no reduction. */
    public static long[] reducible(String op, Graph graph, StridedTensor[] inputs, Reduction reduction, Axes axes) {
        for (StridedTensor input : inputs) {
            if (input.dtype() == DType.STRING) {
                throw new IllegalArgumentException(op + ": not defined for STRING; it needs numbers");
            }
        }
        long[] shape = resultLayout(graph, inputs).shape();
        long bits = Shapes.axisBits(op, axes, shape.length);
        for (int axis = 0; axis < shape.length; axis++) {
            if ((bits >>> axis & 1) != 0 && shape[axis] == 0 && reduction.needsElements()) {
                throw new IllegalArgumentException(op + ": axis " + axis + " of " + Shapes.text(shape)
                        + " is empty, so there is no result; check size() first");
            }
        }
        return shape;
    }

    /** Returns the reduction of the graph's values in a new C-order tensor. */
    public static StridedTensor reduce(
            String op, Graph graph, StridedTensor[] inputs, long[] scalars, Reduction reduction, Axes axes) {
        long[] shape = reducible(op, graph, inputs, reduction, axes);
        long bits = Shapes.axisBits(op, axes, shape.length);
        Program program = graph.program(inputs, scalars, null, reduction);
        StridedTensor out = new TensorType(program.resultType(), Shapes.reduced(shape, bits, true)).allocate(op);
        ReductionLoop.run(program, inputs, scalars, shape, bits, out);
        return axes.isKept() ? out : out.withLayout(Layout.contiguous(op, Shapes.reduced(shape, bits, false)));
    }
}
