package org.gatun.tensor.op.sort;

import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyRange;

/**
 * Finds the stable order of real elements by sorting 64-bit words that hold a key above an index. Where the two do not
 * fit together, the words hold the key's leading bits, and each run of ties is sorted again by the bits that follow.
 */
final class IndexSorter extends RowSorter {
    private final KeyCodec codec;
    private final long input;

    private final int indexBits;
    private final long indexMask;

    IndexSorter(KeyCodec codec, long input, int indexBits) {
        this.codec = codec;
        this.input = input;

        this.indexBits = indexBits;
        this.indexMask = (1L << indexBits) - 1;
    }

    static int bitsFor(long unsigned) {
        return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
    }

    @Override
    void sort(long first, long rows, long workspace, Split spans) {
        RadixSorter sorter = new RadixSorter(true, indexBits);
        long n = spans.size();
        // A radix sort needs only one or two passes over narrow keys.
        Quicksort quicksort =
                codec.byteSize() >= 4 || n < Tiles.LENGTH ? QuicksortChoice.machineCodeFor(true, rows * n) : null;
        for (long row = 0; row < rows; row++) {
            long elements = input + (first + row * n) * codec.byteSize();
            long words = output + (first + row * n) * Long.BYTES;
            KeyRange keys = KeyRange.encode(codec, elements, workspace, spans);
            long min = keys.min();
            int dropped = droppedBits(bitsFor(keys.max() - min));
            spans.run(new TileLoop() {
                @Override
                protected void tile(Tiles tiles, long at, int count) {
                    long[] tile = tiles.longs(0);
                    tiles.readBits(workspace + at * codec.keySize(), codec.keySize(), tile, count);
                    pack(tile, count, at, min, dropped);
                    tiles.write(tile, words + 8 * at, 8L * count);
                }
            });
            if (quicksort != null) {
                quicksort.sort(words, workspace, n, spans.count());
            } else {
                sorter.sort(
                        words,
                        workspace,
                        spans,
                        new KeyRange(0, (((keys.max() - min) >>> dropped) << indexBits) | indexMask));
            }
            sortTies(sorter, elements, words, workspace, n, min, dropped);
            spans.run(new TileLoop() {
                @Override
                protected void tile(Tiles tiles, long at, int count) {
                    long[] tile = tiles.longs(0);
                    tiles.read(words + 8 * at, tile, 8L * count);
                    unpack(tile, count);
                    tiles.write(tile, words + 8 * at, 8L * count);
                }
            });
        }
    }

    /** Returns how many of a key's bits do not fit between the index and the sign bit, which stays clear. */
    private int droppedBits(int keyBits) {
        return Math.max(0, keyBits + indexBits - (Long.SIZE - 1));
    }

    private void pack(long[] keys, int n, long first, long min, int dropped) {
        for (int i = 0; i < n; i++) keys[i] = (((keys[i] - min) >>> dropped) << indexBits) | (first + i);
    }

    private void unpack(long[] words, int n) {
        for (int i = 0; i < n; i++) words[i] &= indexMask;
    }

    /** Orders each run of equal leading bits by the {@code remaining} low bits of its keys. */
    private void sortTies(RadixSorter sorter, long elements, long words, long spare, long n, long min, int remaining) {
        if (remaining == 0) return;
        Tiles tiles = Tiles.ofThisThread();
        // The sorter leaves this tile alone, and a deeper call has no bits remaining unless the row is vast.
        long[] tile = droppedBits(remaining) == 0 ? tiles.longs(1) : new long[Tiles.LENGTH];
        for (long first = 0; first < n - 1; ) {
            int count = Tiles.count(first, n);
            tiles.load(words + 8 * first, Long.BYTES, tile, count);
            long done = first + count - 1;
            for (int at = firstTie(tile, 0, count); at < count - 1; ) {
                long from = first + at;
                long to = from + 2;
                while (to < n && (Raw.getLong(words + 8 * to) ^ tile[at]) >>> indexBits == 0) to++;
                if (repack(elements, words + 8 * from, to - from, min, remaining)) {
                    sorter.sort(words + 8 * from, spare, to - from);
                }
                sortTies(sorter, elements, words + 8 * from, spare, to - from, min, droppedBits(remaining));
                done = Math.max(done, to);
                at = firstTie(tile, (int) Math.min(count, to - first), count);
            }
            first = done;
        }
    }

    /** Returns the first word that ties with the next, or if there is none a position from the last on. */
    private int firstTie(long[] words, int from, int to) {
        int i = from;
        while (i < to - 1 && (words[i] ^ words[i + 1]) >>> indexBits != 0) i++;
        return i;
    }

    /** Puts the next bits of their keys into {@code n} words, and returns whether that leaves them out of order. */
    private boolean repack(long elements, long words, long n, long min, int remaining) {
        int dropped = droppedBits(remaining);
        boolean descends = false;
        for (long i = 0, last = 0; i < n; i++) {
            long index = Raw.getLong(words + 8 * i) & indexMask;
            long low = (codec.keyAt(elements, index) - min) & ((1L << remaining) - 1);
            long word = ((low >>> dropped) << indexBits) | index;
            Raw.setLong(words + 8 * i, word);
            descends |= word < last;
            last = word;
        }
        return descends;
    }
}
