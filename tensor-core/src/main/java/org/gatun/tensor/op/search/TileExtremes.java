package org.gatun.tensor.op.search;

import java.util.Arrays;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;

/** Finds first largest keys in {@link Tiles}: the form for short rows, and the first form for all others. */
final class TileExtremes {
    private final KeyCodec codec;
    private final Tiles tiles = Tiles.ofThisThread();
    private final long[] keys = tiles.longs(0);
    private final long[] positions = tiles.longs(1);

    TileExtremes(KeyCodec codec) {
        this.codec = codec;
    }

    /** Returns the position among {@code n} elements. */
    long inRow(long elements, long n) {
        long ceiling = codec.ceiling();
        long best = Long.MIN_VALUE;
        long position = 0;
        for (long from = 0; from < n && best < ceiling; from += Tiles.LENGTH) {
            int count = Tiles.count(from, n);
            codec.read(tiles, elements + from * codec.byteSize(), keys, count);
            int found = inLongRun(keys, 0, count);
            if (keys[found] > best) {
                best = keys[found];
                position = from + found;
            }
        }
        return position;
    }

    /** Writes the position in each of some adjacent rows that are no longer than a tile. */
    void inRows(long elements, long rows, int length, long output) {
        int most = Tiles.LENGTH / length;
        for (long row = 0; row < rows; row += most) {
            int count = (int) Math.min(most, rows - row);
            codec.read(tiles, elements + row * length * codec.byteSize(), keys, count * length);
            inRuns(count, length);
            tiles.write(positions, output + row * Long.BYTES, (long) count * Long.BYTES);
        }
    }

    private void inRuns(int count, int length) {
        for (int i = 0; i < count; i++) {
            positions[i] = length < ExtremeScan.SHORT
                    ? inShortRun(keys, i * length, length)
                    : inLongRun(keys, i * length, length);
        }
    }

    // A new best is rare here, so the branch is predicted.
    private static int inLongRun(long[] keys, int first, int n) {
        long best = keys[first];
        int position = first;
        for (int i = first + 1; i < first + n; i++) {
            if (keys[i] > best) {
                best = keys[i];
                position = i;
            }
        }
        return position - first;
    }

    private static int inShortRun(long[] keys, int first, int n) {
        long best = keys[first];
        int position = 0;
        for (int i = 1; i < n; i++) {
            long key = keys[first + i];
            position = key > best ? i : position;
            best = key > best ? key : best;
        }
        return position;
    }

    /** Writes the row for each of some adjacent columns. */
    void inColumns(long elements, int rows, long rowBytes, int columns, long output) {
        long[] best = tiles.longs(2);
        for (int first = 0; first < columns; first += Tiles.LENGTH) {
            int count = Tiles.count(first, columns);
            long top = elements + (long) first * codec.byteSize();
            codec.read(tiles, top, best, count);
            Arrays.fill(positions, 0, count, 0);
            for (int row = 1; row < rows; row++) {
                codec.read(tiles, top + row * rowBytes, keys, count);
                improve(best, count, row);
            }
            tiles.write(positions, output + (long) first * Long.BYTES, (long) count * Long.BYTES);
        }
    }

    private void improve(long[] best, int count, int row) {
        for (int i = 0; i < count; i++) {
            if (keys[i] > best[i]) {
                best[i] = keys[i];
                positions[i] = row;
            }
        }
    }
}
