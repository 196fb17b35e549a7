package org.gatun.tensor.op.statistics;

import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyTable;
import org.jspecify.annotations.Nullable;

/** Finds the bins of elements, a tile at a time. Any thread may use it while the operands are pinned. */
sealed interface Binner {
    /** Stores the bins of {@code n} elements from number {@code first} on. It may overwrite the other tiles. */
    void find(Tiles tiles, long first, long[] found, int n);

    /** Each integer is its own bin. */
    record Values(RealReader values) implements Binner {
        @Override
        public void find(Tiles tiles, long first, long[] found, int n) {
            tiles.readLongs(values.dtype(), values.addressOf(first), found, n);
        }
    }

    /** Bins between any edges, of the elements' dtype; with {@code mixedSigns}, a set top bit puts a value outside. */
    record Edges(RealReader values, KeyTable edges, long bins, boolean mixedSigns) implements Binner {
        @Override
        public void find(Tiles tiles, long first, long[] found, int n) {
            long[] bits = tiles.longs(1);
            long[] keys = tiles.longs(2);
            tiles.readBits(values.addressOf(first), values.byteSize(), bits, n);
            KeyCodec.of(values.dtype(), false).encode(bits, keys, n);
            edges.rank(keys, found, n, true);
            long top = edges.keyAt(bins);
            for (int i = 0; i < n; i++) {
                found[i] = mixedSigns && bits[i] < 0 ? -1 : keys[i] == top ? bins - 1 : found[i] - 1;
            }
        }
    }

    /** Bins between native doubles that ascend in nearly equal steps, and of which there may be a {@code copy}. */
    record Even(RealReader values, long edges, long @Nullable [] copy, long bins) implements Binner {
        static Even of(RealReader values, long edges, long bins) {
            long[] copy = bins < Tiles.LARGE ? new long[(int) bins + 1] : null;
            if (copy != null) Tiles.ofThisThread().load(edges, Double.BYTES, copy, copy.length);
            return new Even(values, edges, copy, bins);
        }

        @Override
        public void find(Tiles tiles, long first, long[] found, int n) {
            tiles.readDoubles(values.dtype(), values.addressOf(first), tiles.doubles(0), n);
            place(tiles.doubles(0), found, n);
        }

        private void place(double[] tile, long[] found, int n) {
            double low = edge(0);
            double high = edge(bins);
            double scale = (double) bins / (high - low);
            for (int i = 0; i < n; i++) {
                double value = tile[i];
                long bin = -1;
                if (value >= low && value <= high) {
                    bin = (long) ((value - low) * scale);
                    if (bin >= bins) bin = bins - 1;
                    if (value < edge(bin) || value >= edge(bin + 1)) bin = corrected(bin, value);
                }
                found[i] = bin;
            }
        }

        private long corrected(long guess, double value) {
            long bin = guess;
            while (value < edge(bin)) bin--;
            while (bin < bins - 1 && value >= edge(bin + 1)) bin++;
            return bin;
        }

        private double edge(long i) {
            return Double.longBitsToDouble(copy != null ? copy[(int) i] : Raw.getLong(edges + Double.BYTES * i));
        }
    }
}
