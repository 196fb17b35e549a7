package org.gatun.tensor.op.sort;

import java.util.Arrays;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyLoops;
import org.gatun.tensor.op.keys.KeyRange;

/** Sorts real elements by sorting their keys and decoding them. */
final class ValueSorter extends RowSorter {
    /** Rows that are each a leaf of the quicksort are taken up to so many elements at a time. */
    private static final int BATCH = 2048;

    private final KeyCodec codec;
    private final KeyLoops loops;
    private final int size;
    private final long input;

    ValueSorter(KeyCodec codec, long input) {
        this.codec = codec;
        this.loops = KeyLoops.of(codec);
        this.size = codec.byteSize();
        this.input = input;
    }

    static long workspaceBytes(KeyCodec codec, long length, long elements) {
        return isCounted(codec.byteSize(), length)
                ? Long.BYTES
                : Shapes.bytes("sort", Math.max(length, Math.min(elements, BATCH)), codec.byteSize() == 4 ? 4 : 8);
    }

    @Override
    void sort(long first, long rows, long workspace, Split spans) {
        long n = spans.size();
        Quicksort quicksort = isCounted(size, n) ? null : QuicksortChoice.quicksortFor(codec.isWide(), rows * n);
        long together = quicksort != null && n <= quicksort.loops().leafSize ? BATCH / n : 1;
        for (long row = 0; row < rows; row += together) {
            long count = Math.min(together, rows - row);
            long elements = input + (first + row * n) * size;
            long sorted = output + (first + row * n) * size;
            // Keys as wide as the elements are sorted where the result will be.
            long keys = size < 4 ? workspace + 4 * count * n : sorted;
            if (isCounted(size, n)) {
                sortByCounting(elements, sorted, n);
            } else if (quicksort == null) {
                new RadixSorter(codec.isWide(), 0)
                        .sort(keys, workspace, spans, KeyRange.encode(codec, elements, keys, spans));
                code(spans, sorted, keys, false);
            } else if (together > 1) {
                loops.encode(elements, workspace, count * n);
                quicksort.sortLeaves(workspace, (int) n, count, keys);
                loops.decode(keys, sorted, count * n);
            } else {
                code(spans, elements, keys, true);
                quicksort.sort(keys, workspace, n, spans.count());
                code(spans, sorted, keys, false);
            }
            if (codec.isFloating() && loops.altersAny(elements, count * n, workspace)) {
                for (long at = 0; at < count * n * size; at += n * size) {
                    restore(elements + at, sorted + at, n, codec.key(0));
                    restore(elements + at, sorted + at, n, codec.excessKey());
                }
            }
        }
    }

    private void code(Split spans, long elements, long keys, boolean encodes) {
        if (spans.count() == 1) {
            code(elements, keys, spans.size(), encodes);
            return;
        }
        spans.run(new Split.Task() {
            @Override
            public void run(int part, long from, long to) {
                code(elements + from * size, keys + from * codec.keySize(), to - from, encodes);
            }
        });
    }

    private void code(long elements, long keys, long n, boolean encodes) {
        if (encodes) loops.encode(elements, keys, n);
        else loops.decode(keys, elements, n);
    }

    private static boolean isCounted(int size, long length) {
        return size < 4 && length >= (1 << (8 * size)) / 4;
    }

    private void sortByCounting(long elements, long sorted, long n) {
        int keys = 1 << (8 * size);
        Tiles tiles = Tiles.ofThisThread();
        long[] tile = tiles.longs(0);
        long[] counts = tiles.large(0, keys);
        Arrays.fill(counts, 0, keys, 0);
        Digit whole = new Digit(-keys / 2, 0, 8 * size);
        for (long at = 0; at < n; at += Tiles.LENGTH) {
            codec.read(tiles, elements + at * size, tile, Tiles.count(at, n));
            whole.count(tile, 0, Tiles.count(at, n), counts);
        }
        int key = 0;
        for (long at = 0; at < n; at += Tiles.LENGTH) {
            int count = Tiles.count(at, n);
            for (int filled = 0; filled < count; key += counts[key] == 0 ? 1 : 0) {
                int run = (int) Math.min(counts[key], count - filled);
                Tiles.sequence(tile, filled, run, codec.bits(key + whole.base()), 0);
                counts[key] -= run;
                filled += run;
            }
            tiles.writeBits(tile, count, sorted + at * size, size);
        }
    }

    /** Puts back, in their first order, the elements that share {@code key} but may differ: zeros or NaNs. */
    private void restore(long elements, long sorted, long n, long key) {
        long next = codec.countBelow(sorted, n, key);
        if (next == n || codec.keyAt(sorted, next) != key) return;
        long end = codec.countBelow(sorted, n, key + 1);
        Tiles tiles = Tiles.ofThisThread();
        long[] bits = tiles.longs(0);
        long[] keys = tiles.longs(1);
        for (long at = 0; at < n && next < end; at += Tiles.LENGTH) {
            int count = Tiles.count(at, n);
            tiles.readBits(elements + at * size, size, bits, count);
            codec.encode(bits, keys, count);
            int found = (int) Math.min(keepMatches(bits, keys, count, key), end - next);
            tiles.writeBits(bits, found, sorted + next * size, size);
            next += found;
        }
    }

    /** Storing every element and advancing past the matches avoids a branch that cannot be predicted. */
    private static int keepMatches(long[] bits, long[] keys, int n, long key) {
        int found = 0;
        for (int i = 0; i < n; i++) {
            bits[found] = bits[i];
            found += keys[i] == key ? 1 : 0;
        }
        return found;
    }
}
