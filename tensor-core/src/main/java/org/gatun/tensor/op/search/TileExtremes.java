package org.gatun.tensor.op.search;

import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;

/** Finds first largest keys in {@link Tiles}, for short rows. */
final class TileExtremes {
    private final KeyCodec codec;
    private final Tiles tiles = Tiles.ofThisThread();
    private final long[] keys = tiles.longs(0);
    private final long[] positions = tiles.longs(1);

    TileExtremes(KeyCodec codec) {
        this.codec = codec;
    }

    /** Returns the position among at most a tile of elements. */
    int inTile(long elements, int n) {
        codec.read(tiles, elements, keys, n);
        return inLongRun(keys, 0, n);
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
}
