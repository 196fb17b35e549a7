package org.gatun.tensor.op.sort;

import java.util.function.UnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.keys.ElementOrder;
import org.gatun.tensor.op.keys.KeyCodec;

/** A stable sort along an axis, which gives the elements or the {@code indices} that order them. */
public record Sorting(int axis, boolean descending, boolean indices) implements Op.Single {
    @Override
    public String label() {
        return indices ? "argsort" : "sort";
    }

    @Override
    public TensorType check(Tensor[] x) {
        // NumPy treats a 0-d tensor as a vector in argsort, though it refuses to sort one.
        long[] shape =
                indices && x[0].ndim() == 0 ? new long[] {1} : x[0].shape().toArray();
        Shapes.axis(label(), axis, shape.length);
        return new TensorType(indices ? DType.INT64 : x[0].dtype(), shape);
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        Tensor t = x[0].ndim() == 0 ? x[0].reshape(1) : x[0];
        int along = Math.floorMod(axis, t.ndim());
        if (indices) return byRows(t, along, rows -> argsortRows(rows, descending));
        if (KeyCodec.supports(t.dtype())) return byRows(t, along, rows -> sortRows(rows, descending));
        return Scope.compute(() -> t.takeAlongAxis(Engine.apply(new Sorting(along, descending, true), t), along));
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
