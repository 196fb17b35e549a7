package org.gatun.tensor.op.sort;

import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyRange;

/**
 * Sorts many short rows at once, by Batcher's merge exchange. Each column of a batch has an array of its own, so one
 * comparator is a loop over the rows, which the JIT turns into vector code. A word holds a key above its column, so the
 * order is stable, and gives the indices or the original elements.
 */
final class NetworkSorter implements Split.Task {
    static final int LONGEST = 32;

    /** The fewest rows that repay a call for each comparator. */
    static final int FEWEST = 8;

    private static final int INDEX_BITS = 5;
    private static final int ROWS = 128;

    private final KeyCodec codec;
    private final long input;
    private final long output;
    private final int length;
    private final boolean indices;

    NetworkSorter(KeyCodec codec, long input, long output, int length, boolean indices) {
        this.codec = codec;
        this.input = input;
        this.output = output;
        this.length = length;
        this.indices = indices;
    }

    @Override
    public void run(int part, long from, long to) {
        Tiles tiles = Tiles.ofThisThread();
        int batch = (int) Math.min(ROWS, to - from);
        long[] bits = tiles.large(0, batch * length);
        long[] keys = tiles.large(1, batch * length);
        long[] result = tiles.large(2, batch * length);
        long[][] columns = new long[length][];
        for (int column = 0; column < length; column++) columns[column] = tiles.large(3 + column, ROWS);
        int width = indices ? Long.BYTES : codec.byteSize();
        for (long row = from; row < to; row += batch) {
            int rows = (int) Math.min(batch, to - row);
            tiles.load(input + row * length * codec.byteSize(), codec.byteSize(), bits, rows * length);
            codec.encode(bits, keys, rows * length);
            int shift = hasRoom(keys, rows * length) ? INDEX_BITS : 0;
            for (int column = 0; column < length; column++) pack(keys, columns[column], column, rows, shift);
            exchangeAll(columns, rows);
            for (int column = 1; shift == 0 && column < length; column++) settle(keys, columns, column, rows);
            for (int column = 0; column < length; column++) unpack(columns[column], column, rows, bits, result);
            tiles.store(result, 0, rows * length, output + row * length * width, width);
        }
    }

    /** A key that has no bits to spare loses its lowest to the column. */
    private void pack(long[] keys, long[] words, int column, int rows, int shift) {
        for (int row = 0, at = column; row < rows; row++, at += length) {
            words[row] = ((keys[at] << shift) & -LONGEST) | column;
        }
    }

    private boolean hasRoom(long[] keys, int n) {
        if (!codec.isWide() || codec.isFloating()) return !codec.isWide();
        KeyRange range = KeyRange.of(keys, 0, n);
        return range.min() >= Long.MIN_VALUE >> INDEX_BITS && range.max() <= Long.MAX_VALUE >> INDEX_BITS;
    }

    private void exchangeAll(long[][] columns, int rows) {
        int top = Integer.highestOneBit(length - 1);
        for (int p = top; p > 0; p >>= 1) {
            for (int q = top, r = 0, d = p; d > 0; d = q - p, q >>= 1, r = p) {
                for (int i = 0; i < length - d; i++) {
                    if ((i & p) == r) exchange(columns[i], columns[i + d], rows);
                }
            }
        }
    }

    private static void exchange(long[] low, long[] high, int rows) {
        for (int row = 0; row < rows; row++) {
            long a = low[row];
            long b = high[row];
            low[row] = Math.min(a, b);
            high[row] = Math.max(a, b);
        }
    }

    /** Moves words down past those whose keys are larger only in the bits that were lost. */
    private void settle(long[] keys, long[][] columns, int column, int rows) {
        long[] low = columns[column - 1];
        long[] high = columns[column];
        for (int row = 0; row < rows; row++) {
            if (((low[row] ^ high[row]) & -LONGEST) == 0) insert(keys, columns, column, row);
        }
    }

    private void insert(long[] keys, long[][] columns, int column, int row) {
        long word = columns[column][row];
        int first = row * length;
        long key = keys[first + ((int) word & (LONGEST - 1))];
        int hole = column;
        for (; hole > 0 && keys[first + ((int) columns[hole - 1][row] & (LONGEST - 1))] > key; hole--) {
            columns[hole][row] = columns[hole - 1][row];
        }
        columns[hole][row] = word;
    }

    private void unpack(long[] words, int column, int rows, long[] bits, long[] result) {
        for (int row = 0, first = 0; row < rows; row++, first += length) {
            int index = (int) words[row] & (LONGEST - 1);
            result[first + column] = indices ? index : bits[first + index];
        }
    }
}
