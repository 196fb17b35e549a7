package org.gatun.tensor.op.sort;

import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyRange;
import org.gatun.tensor.op.keys.Words;

/**
 * Finds the stable order of real elements by sorting 64-bit words that hold a key above an index. Where the two do not
 * fit together, the words hold the key's leading bits, and each run of ties is sorted again by the bits that follow.
 */
final class IndexSorter implements RowSorter {
    private final KeyCodec codec;
    private final long input;
    private final long output;
    private final int indexBits;
    private final long indexMask;
    private final RadixSorter sorter;

    IndexSorter(KeyCodec codec, long input, long output, int indexBits) {
        this.codec = codec;
        this.input = input;
        this.output = output;
        this.indexBits = indexBits;
        this.indexMask = (1L << indexBits) - 1;
        this.sorter = new RadixSorter(true, indexBits);
    }

    static int bitsFor(long unsigned) {
        return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
    }

    @Override
    public void sort(long first, long workspace, Split spans) {
        long elements = input + first * codec.byteSize();
        long words = output + first * Long.BYTES;
        if (spans.count() > 1) {
            sortWithThreads(elements, words, workspace, spans);
            return;
        }
        long n = spans.size();
        KeyRange keys = KeyRange.encode(codec, elements, workspace, n);
        long min = keys.min();
        int dropped = droppedBits(bitsFor(keys.max() - min));
        pack(workspace, words, 0, n, min, dropped);
        sorter.sort(words, workspace, n);
        sortTies(elements, words, workspace, n, min, dropped);
        unpack(words, 0, n);
    }

    private void sortWithThreads(long elements, long words, long workspace, Split spans) {
        KeyRange keys = KeyRange.encode(codec, elements, workspace, spans);
        long min = keys.min();
        int dropped = droppedBits(bitsFor(keys.max() - min));
        KeyRange packed = new KeyRange(0, (((keys.max() - min) >>> dropped) << indexBits) | indexMask);
        spans.run((_, from, to) -> pack(workspace, words, from, to, min, dropped));
        sorter.sort(words, workspace, spans, packed);
        sortTies(elements, words, workspace, spans.size(), min, dropped);
        spans.run((_, from, to) -> unpack(words, from, to));
    }

    /** Returns how many of a key's bits do not fit between the index and the sign bit, which stays clear. */
    private int droppedBits(int keyBits) {
        return Math.max(0, keyBits + indexBits - (Long.SIZE - 1));
    }

    private void pack(long keys, long words, long from, long to, long min, int dropped) {
        boolean wide = codec.isWide();
        for (long i = from; i < to; i++) {
            Raw.setLong(words + 8 * i, (((Words.get(keys, i, wide) - min) >>> dropped) << indexBits) | i);
        }
    }

    private void unpack(long words, long from, long to) {
        for (long i = from; i < to; i++) {
            Raw.setLong(words + 8 * i, Raw.getLong(words + 8 * i) & indexMask);
        }
    }

    /** Orders each run of equal leading bits by the {@code remaining} low bits of its keys. */
    private void sortTies(long elements, long words, long spare, long n, long min, int remaining) {
        if (remaining == 0) return;
        int dropped = droppedBits(remaining);
        for (long from = 0, to; from < n; from = to) {
            long leading = Raw.getLong(words + 8 * from) >>> indexBits;
            to = from + 1;
            while (to < n && Raw.getLong(words + 8 * to) >>> indexBits == leading) to++;
            if (to - from == 1) continue;
            for (long i = from; i < to; i++) {
                long index = Raw.getLong(words + 8 * i) & indexMask;
                long low = (codec.keyAt(elements, index) - min) & ((1L << remaining) - 1);
                Raw.setLong(words + 8 * i, ((low >>> dropped) << indexBits) | index);
            }
            sorter.sort(words + 8 * from, spare, to - from);
            sortTies(elements, words + 8 * from, spare, to - from, min, dropped);
        }
    }
}
