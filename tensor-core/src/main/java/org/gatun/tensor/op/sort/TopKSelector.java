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
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyLoops;
import org.jspecify.annotations.Nullable;

/** Selects the first few elements of a stable sort without sorting the rest, by a heap of the best so far. */
public final class TopKSelector {
    private static final int BLOCK = 256;
    private static final int CACHE_LINE = 64;
    private static final int ENTRY_BYTES = 16;
    private static final int GRAIN = 1 << 15;
    /** Selecting more than one element in this many is slower than sorting. */
    private static final int SPARSITY = 32;

    private final KeyCodec codec;
    private final KeyLoops loops;
    private final Tiles tiles = Tiles.ofThisThread();
    private final long k;
    private final long word;
    /** Entries of a key and an index, with the worst at the root. */
    private final long heap;

    /** Holds the entries instead, if they are few. */
    private final long @Nullable [] few;

    private TopKSelector(KeyCodec codec, long k, long workspace) {
        this.codec = codec;
        this.loops = KeyLoops.of(codec);
        this.k = k;
        this.word = workspace;
        this.heap = workspace + CACHE_LINE;
        this.few = 2 * k <= Tiles.LARGE ? new long[2 * (int) k] : null;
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
            int along = Math.floorMod(axis, x[0].ndim());
            return along == x[0].ndim() - 1
                    ? selectRows(x[0], k, largest)
                    : Sorting.alongLast(new Topk(k, -1, largest), x[0], along);
        }
    }

    private static Tensor selectRows(Tensor t, long k, boolean largest) {
        long length = t.size(-1);
        long[] shape = Shapes.resized(t, t.ndim() - 1, k);
        if (k == 0) return StridedTensor.allocate(DType.INT64, shape);
        if (!KeyCodec.supports(t.dtype()) || k > Math.max(2, length / SPARSITY)) {
            try (Scope scope = Scope.open()) {
                return scope.keep(Engine.apply(new Sorting(-1, largest, true), t)
                        .slice(Index.ellipsis(), Index.range(0, k))
                        .copy());
            }
        }
        KeyCodec codec = KeyCodec.of(t.dtype(), !largest);
        Split spans = Split.ofRows(t.size() / length, length, TileLoop.grain(TopKSelector.class, t.size(), GRAIN));
        long stride = 2 * CACHE_LINE + k * ENTRY_BYTES;
        try (Pins pins = new Pins()) {
            long input = pins.contiguous(t);
            long workspace = pins.scratch(stride * spans.count());
            Tensor result = StridedTensor.allocate(DType.INT64, shape);
            long output = pins.address(result);
            spans.run(new Split.Task() {
                @Override
                public void run(int span, long from, long to) {
                    TopKSelector selection = new TopKSelector(codec, k, workspace + span * stride);
                    for (long row = from; row < to; row++) {
                        selection.select(
                                input + row * length * codec.byteSize(), length, output + row * k * Long.BYTES);
                    }
                }
            });
            return result;
        }
    }

    private void select(long elements, long n, long indices) {
        long[] keys = tiles.longs(0);
        for (long end = k; end > 0; end -= BLOCK) {
            long from = Math.max(0, end - BLOCK);
            codec.read(tiles, elements + from * codec.byteSize(), keys, (int) (end - from));
            for (long i = end - 1; i >= from; i--) siftDown(i, k, keys[(int) (i - from)], i);
        }

        for (long from = k; from < n; from += BLOCK) {
            int count = (int) Math.min(BLOCK, n - from);
            long first = elements + from * codec.byteSize();
            // The first blocks nearly always hold a better element.
            if (from > k * BLOCK && loops.largest(first, count, word) <= keyOf(0)) continue;
            codec.read(tiles, first, keys, count);
            for (int i = firstAbove(keys, 0, count, keyOf(0));
                    i < count;
                    i = firstAbove(keys, i + 1, count, keyOf(0))) {
                siftDown(0, k, keys[i], from + i);
            }
        }
        for (long last = k - 1; last >= 0; last--) {
            Raw.setLong(indices + last * Long.BYTES, indexOf(0));
            siftDown(0, last, keyOf(last), indexOf(last));
        }
    }

    private static int firstAbove(long[] keys, int from, int to, long worst) {
        int i = from;
        while (i < to && keys[i] <= worst) i++;
        return i;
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
        return few != null ? few[2 * (int) entry] : Raw.getLong(heap + entry * ENTRY_BYTES);
    }

    private long indexOf(long entry) {
        return few != null ? few[2 * (int) entry + 1] : Raw.getLong(heap + entry * ENTRY_BYTES + Long.BYTES);
    }

    private void store(long entry, long key, long index) {
        if (few != null) {
            few[2 * (int) entry] = key;
            few[2 * (int) entry + 1] = index;
            return;
        }
        Raw.setLong(heap + entry * ENTRY_BYTES, key);
        Raw.setLong(heap + entry * ENTRY_BYTES + Long.BYTES, index);
    }
}
