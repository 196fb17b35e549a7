package org.gatun.tensor.op.sort;

import java.util.function.UnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.op.keys.ElementOrder;
import org.gatun.tensor.op.keys.KeyCodec;

/** Stable sorts along an axis. */
public final class Sorting {
    private Sorting() {}

    /** Returns the elements of {@code t} in order along {@code axis}. */
    public static Tensor sort(Tensor t, int axis, boolean descending) {
        int along = Shapes.axis("sort", axis, t.ndim());
        if (KeyCodec.supports(t.dtype())) return byRows(t, along, rows -> sortRows(rows, descending));
        return Scope.compute(() -> t.takeAlongAxis(argsort(t, along, descending), along));
    }

    /** Returns the indices that put {@code t} in order along {@code axis}. */
    public static Tensor argsort(Tensor t, int axis, boolean descending) {
        // NumPy treats a 0-d tensor as a vector here, though it refuses to sort one.
        Tensor operand = t.ndim() == 0 ? t.reshape(1) : t;
        return byRows(operand, Shapes.axis("argsort", axis, operand.ndim()), rows -> argsortRows(rows, descending));
    }

    /** Applies a function of the last axis along {@code axis}; two tiled copies cost less than strided access. */
    static Tensor byRows(Tensor t, int axis, UnaryOperator<Tensor> function) {
        if (axis == t.ndim() - 1) return function.apply(t);
        return Scope.compute(
                () -> function.apply(t.swapaxes(axis, -1)).swapaxes(axis, -1).copy());
    }

    private static Tensor sortRows(Tensor t, boolean descending) {
        if (t.size() == 0) return t.copy();
        KeyCodec codec = KeyCodec.of(t.dtype(), descending);
        try (Pins pins = new Pins()) {
            long input = pins.contiguous(t);
            long workspace = ValueSorter.workspaceBytes(codec, t.size(-1));
            return RowSorter.sortRows(pins, t, t.dtype(), workspace, output -> new ValueSorter(codec, input, output));
        }
    }

    private static Tensor argsortRows(Tensor t, boolean descending) {
        long workspace = Shapes.bytes("argsort", t.size() == 0 ? 0 : t.size(-1), Long.BYTES);
        try (Pins pins = new Pins()) {
            if (!KeyCodec.supports(t.dtype())) {
                ElementOrder comparison = ElementOrder.between(pins, t, t);
                return RowSorter.sortRows(
                        pins, t, DType.INT64, workspace, output -> new MergeSorter(comparison, descending, output));
            }
            KeyCodec codec = KeyCodec.of(t.dtype(), descending);
            long input = pins.contiguous(t);
            int indexBits = IndexSorter.bitsFor(t.size(-1) - 1);
            return RowSorter.sortRows(
                    pins, t, DType.INT64, workspace, output -> new IndexSorter(codec, input, output, indexBits));
        }
    }
}
