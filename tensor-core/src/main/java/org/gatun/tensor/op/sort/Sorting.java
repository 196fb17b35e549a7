package org.gatun.tensor.op.sort;

import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.TileLoop;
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
        if (!indices && !KeyCodec.supports(t.dtype())) {
            return Scope.compute(() -> t.takeAlongAxis(Engine.apply(new Sorting(along, descending, true), t), along));
        }
        if (along == t.ndim() - 1) return sortRows(t);
        return alongLast(new Sorting(-1, descending, indices), t, along);
    }

    /** Runs an operation on the last axis along another; two tiled copies cost less than strided access. */
    static Tensor alongLast(Op.Single op, Tensor t, int axis) {
        try (Scope scope = Scope.open()) {
            return scope.keep(
                    Engine.apply(op, t.swapaxes(axis, -1)).swapaxes(axis, -1).copy());
        }
    }

    private Tensor sortRows(Tensor t) {
        DType dtype = indices ? DType.INT64 : t.dtype();
        long length = t.size(-1);
        try (Pins pins = new Pins()) {
            if (pins.pin(t).size() == 0) {
                return StridedTensor.allocate(dtype, t.shape().toArray());
            }
            long words = Shapes.bytes(label(), length, Long.BYTES);
            if (!KeyCodec.supports(t.dtype())) {
                return new MergeSorter(ElementOrder.between(pins, t, t), descending).sortRows(pins, t, dtype, words);
            }
            KeyCodec codec = KeyCodec.of(t.dtype(), descending);
            long input = pins.contiguous(t);
            if (length <= NetworkSorter.LONGEST
                    && t.size() / length >= NetworkSorter.FEWEST
                    && (indices || QuicksortChoice.machineCodeFor(codec.isWide(), t.size()) == null)) {
                Tensor result = StridedTensor.allocate(dtype, t.shape().toArray());
                long grain = TileLoop.grain(NetworkSorter.class, t.size(), RadixSorter.GRAIN / 2);
                Split.ofRows(t.size() / length, length, grain)
                        .run(new NetworkSorter(codec, input, pins.address(result), (int) length, indices));
                return result;
            }
            return indices
                    ? new IndexSorter(codec, input, IndexSorter.bitsFor(length - 1)).sortRows(pins, t, dtype, words)
                    : new ValueSorter(codec, input)
                            .sortRows(pins, t, dtype, ValueSorter.workspaceBytes(codec, length, t.size()));
        }
    }
}
