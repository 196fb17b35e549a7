package org.gatun.tensor.op.sort;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyRange;

/**
 * What a stable sort of each row of a matrix has at some {@code ranks}; the rest of the result is not written. It counts the keys by their leading bits, and sorts only the buckets that hold those ranks.
 */
public record PartialSort(long[] ranks) implements Op.Single {
    private static final int BITS = 15;
    private static final int BUCKETS = 1 << BITS;
    private static final int GRAIN = 1 << 17;
    private static final int MOST_SPANS = 16;
    private static final int MOST_RANKS = 64;

    /** Returns whether this beats sorting rows of {@code length} elements. */
    public static boolean pays(DType dtype, long length, int ranks) {
        return KeyCodec.supports(dtype) && dtype.byteSize() >= 4 && length >= GRAIN && ranks <= MOST_RANKS;
    }

    @Override
    public TensorType check(Tensor[] x) {
        return TensorType.of(x[0]);
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        Tensor result = type.allocate(label());
        for (long row = 0; row < x[0].size(0); row++) {
            try (Scope _ = Scope.open()) {
                long[] places = ranks.clone();
                Tensor sorted = candidates(x[0].select(0, row), places).sort();
                for (int i = 0; i < ranks.length; i++) {
                    result.select(0, row).select(0, ranks[i]).copyFrom(sorted.select(0, places[i]));
                }
            }
        }
        return result;
    }

    /** Returns some elements of a vector, in their order, and changes each rank to its place among those. */
    private Tensor candidates(Tensor vector, long[] places) {
        KeyCodec codec = KeyCodec.of(vector.dtype(), false);
        Split spans = Split.of(
                vector.size(),
                TileLoop.grain(PartialSort.class, vector.size(), Math.max(GRAIN, vector.size() / MOST_SPANS)));
        try (Pins pins = new Pins()) {
            long input = pins.contiguous(vector);
            KeyRange range = KeyRange.encode(codec, input, 0, spans);
            Digit digit = Digit.leading(range.min(), range.max(), 0, BITS);
            long[][] sizes = new long[spans.count()][];
            for (int span = 0; span < sizes.length; span++) sizes[span] = zeros(1 + span);
            spans.run(new Count(codec, input, digit, sizes));
            long[] starts = new long[spans.count() + 1];
            byte[] wanted = choose(sizes, places, starts);
            if (starts[spans.count()] == vector.size()) return vector;
            Tensor kept = Tensor.zeros(vector.dtype(), starts[spans.count()]);
            spans.run(new Filter(codec, input, digit, wanted, starts, pins.address(kept)));
            return kept;
        }
    }

    private static long[] zeros(int number) {
        long[] counts = Tiles.ofThisThread().large(number, BUCKETS);
        Arrays.fill(counts, 0, BUCKETS, 0);
        return counts;
    }

    /** Marks the buckets that hold the ranks, and finds where each span's share of them starts. */
    private byte[] choose(long[][] sizes, long[] places, long[] starts) {
        long[] ends = zeros(0);
        for (long[] ofSpan : sizes) addRunningTotals(ofSpan, ends);
        byte[] wanted = new byte[BUCKETS];
        int[] buckets = new int[ranks.length];
        for (int i = 0; i < ranks.length; i++) {
            for (int step = BUCKETS / 2; step > 0; step /= 2) {
                buckets[i] += ends[buckets[i] + step - 1] <= ranks[i] ? step : 0;
            }
            places[i] -= buckets[i] == 0 ? 0 : ends[buckets[i] - 1];
        }
        for (int bucket : buckets) {
            if (wanted[bucket] == 1) continue;
            wanted[bucket] = 1;
            for (int span = 0; span < sizes.length; span++) {
                starts[span + 1] += sizes[span][bucket];
                for (int i = 0; i < ranks.length; i++) places[i] += bucket < buckets[i] ? sizes[span][bucket] : 0;
            }
        }
        for (int span = 0; span < sizes.length; span++) starts[span + 1] += starts[span];
        return wanted;
    }

    private static void addRunningTotals(long[] sizes, long[] ends) {
        long total = 0;
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            total += sizes[bucket];
            ends[bucket] += total;
        }
    }

    private record Count(KeyCodec codec, long input, Digit digit, long[][] sizes) implements Split.Task {
        @Override
        public void run(int span, long from, long to) {
            Tiles tiles = Tiles.ofThisThread();
            for (long at = from; at < to; at += Tiles.LENGTH) {
                codec.read(tiles, input + at * codec.byteSize(), tiles.longs(0), Tiles.count(at, to));
                digit.count(tiles.longs(0), 0, Tiles.count(at, to), sizes[span]);
            }
        }
    }

    private record Filter(KeyCodec codec, long input, Digit digit, byte[] wanted, long[] starts, long output)
            implements Split.Task {
        @Override
        public void run(int span, long from, long to) {
            Tiles tiles = Tiles.ofThisThread();
            long[] bits = tiles.longs(0);
            int size = codec.byteSize();
            for (long at = from, next = starts[span]; at < to; at += Tiles.LENGTH) {
                int count = Tiles.count(at, to);
                tiles.readBits(input + at * size, size, bits, count);
                codec.encode(bits, tiles.longs(1), count);
                // Another thread may have changed the elements since they were counted.
                int found = (int) Math.min(keep(bits, tiles.longs(1), count), starts[span + 1] - next);
                tiles.writeBits(bits, found, output + next * size, size);
                next += found;
            }
        }

        private int keep(long[] bits, long[] keys, int n) {
            long base = digit.base();
            int shift = digit.shift();
            int found = 0;
            for (int i = 0; i < n; i++) {
                if (wanted[(int) ((keys[i] - base) >>> shift) & (wanted.length - 1)] != 0) bits[found++] = bits[i];
            }
            return found;
        }
    }
}
