package org.gatun.tensor.op.sort;

import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyLoops;
import org.gatun.tensor.op.keys.Words;

/** Selects the first few elements of a stable sort without sorting the rest, by a heap of the best so far. */
public final class TopKSelector {
    private static final int BLOCK = 256;
    private static final int ENTRY_BYTES = 16;
    private static final int GRAIN = 1 << 15;
    /** Selecting more than one element in this many is slower than sorting. */
    private static final int SPARSITY = 32;

    private final KeyCodec codec;
    private final long k;
    private final long block;
    /** Entries of a key and an index, with the worst at the root. */
    private final long heap;

    private TopKSelector(KeyCodec codec, long k, long workspace) {
        this.codec = codec;
        this.k = k;
        this.block = workspace;
        this.heap = workspace + BLOCK * Long.BYTES;
    }

    /** The indices of the {@code k} largest or smallest elements along {@code axis}, best first. */
    public record Topk(long k, int axis, boolean largest) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            Tensor t = x[0];
            int along = Shapes.axis("topk", axis, t.ndim());
            if (k < 0 || k > t.size(along)) {
                throw new IllegalArgumentException(
                        "topk: cannot take %d elements along axis %d of %s; pass a k from 0 to %d"
                                .formatted(k, axis, t.shape(), t.size(along)));
            }
            return new TensorType(DType.INT64, Shapes.resized(t, along, k));
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            return Sorting.byRows(x[0], Math.floorMod(axis, x[0].ndim()), rows -> selectRows(rows, k, largest));
        }
    }

    private static Tensor selectRows(Tensor t, long k, boolean largest) {
        long length = t.size(-1);
        long[] shape = Shapes.resized(t, t.ndim() - 1, k);
        if (k == 0) return StridedTensor.allocate(DType.INT64, shape);
        if (!KeyCodec.supports(t.dtype()) || k > Math.max(2, length / SPARSITY)) {
            return Scope.compute(() -> Engine.apply(new Sorting(-1, largest, true), t)
                    .slice(Index.ellipsis(), Index.range(0, k))
                    .copy());
        }
        KeyCodec codec = KeyCodec.of(t.dtype(), !largest);
        Split spans = Split.ofRows(t.size() / length, length, GRAIN);
        long stride = BLOCK * Long.BYTES + k * ENTRY_BYTES;
        try (Pins pins = new Pins()) {
            long input = pins.contiguous(t);
            long workspace = pins.scratch(stride * spans.count());
            Tensor result = StridedTensor.allocate(DType.INT64, shape);
            long output = pins.address(result);
            spans.run((span, from, to) -> {
                TopKSelector selection = new TopKSelector(codec, k, workspace + span * stride);
                for (long row = from; row < to; row++) {
                    selection.select(input + row * length * codec.byteSize(), length, output + row * k * Long.BYTES);
                }
            });
            return result;
        }
    }

    private void select(long elements, long n, long indices) {
        for (long i = k - 1; i >= 0; i--) {
            siftDown(i, k, codec.keyAt(elements, i), i);
        }
        KeyLoops loops = KeyLoops.of(codec.isWide(), n);
        for (long from = k; from < n; from += BLOCK) {
            int count = (int) Math.min(BLOCK, n - from);
            if (loops.encode(codec, elements + from * codec.byteSize(), block, count) <= keyOf(0)) continue;
            for (int i = 0; i < count; i++) {
                long key = Words.get(block, i, codec.isWide());
                if (key > keyOf(0)) siftDown(0, k, key, from + i);
            }
        }
        for (long last = k - 1; last >= 0; last--) {
            Raw.setLong(indices + last * Long.BYTES, indexOf(0));
            siftDown(0, last, keyOf(last), indexOf(last));
        }
    }

    private void siftDown(long top, long size, long key, long index) {
        long hole = top;
        for (long child; (child = 2 * hole + 1) < size; hole = child) {
            if (child + 1 < size && isWorse(child + 1, keyOf(child), indexOf(child))) child++;
            if (!isWorse(child, key, index)) break;
            store(hole, keyOf(child), indexOf(child));
        }
        store(hole, key, index);
    }

    private boolean isWorse(long entry, long key, long index) {
        return keyOf(entry) < key || (keyOf(entry) == key && indexOf(entry) > index);
    }

    private long keyOf(long entry) {
        return Raw.getLong(heap + entry * ENTRY_BYTES);
    }

    private long indexOf(long entry) {
        return Raw.getLong(heap + entry * ENTRY_BYTES + Long.BYTES);
    }

    private void store(long entry, long key, long index) {
        Raw.setLong(heap + entry * ENTRY_BYTES, key);
        Raw.setLong(heap + entry * ENTRY_BYTES + Long.BYTES, index);
    }
}
