package org.gatun.tensor.op.sort;

import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyLoops;
import org.gatun.tensor.op.keys.KeyRange;
import org.gatun.tensor.op.keys.Words;

/** Sorts real elements by sorting their keys and decoding them. */
final class ValueSorter implements RowSorter {
    private final KeyCodec codec;
    private final int size;
    private final long input;
    private final long output;
    private final RadixSorter sorter;

    ValueSorter(KeyCodec codec, long input, long output) {
        this.codec = codec;
        this.size = codec.byteSize();
        this.input = input;
        this.output = output;
        this.sorter = new RadixSorter(codec.isWide(), 0);
    }

    static long workspaceBytes(KeyCodec codec, long length) {
        if (isCounted(codec.byteSize(), length)) return Long.BYTES * keyCount(codec.byteSize());
        return Shapes.bytes("sort", length, codec.byteSize() == 4 ? 4 : 8);
    }

    @Override
    public void sort(long first, long workspace, Split spans) {
        long elements = input + first * size;
        long sorted = output + first * size;
        long n = spans.size();
        Quicksort quicksort = size < 4 ? null : QuicksortChoice.quicksortFor(codec.isWide(), n);
        // Asked for now, so that both warm up together.
        KeyLoops loops = KeyLoops.of(codec.isWide(), size < 4 ? 0 : n);
        if (isCounted(size, n)) {
            sortByCounting(elements, sorted, n, workspace);
        } else if (quicksort != null) {
            spans.run((_, from, to) -> loops.encode(codec, elements + from * size, sorted + from * size, to - from));
            quicksort.sort(sorted, workspace, n, spans.count());
            spans.run((_, from, to) -> loops.decode(codec, sorted + from * size, sorted + from * size, to - from));
        } else if (spans.count() == 1 || size < 4) {
            // Keys as wide as the elements are sorted where the result will be.
            long keys = size < 4 ? workspace + 4 * n : sorted;
            loops.encode(codec, elements, keys, n);
            sorter.sort(keys, workspace, n);
            loops.decode(codec, keys, sorted, n);
        } else {
            sorter.sort(sorted, workspace, spans, KeyRange.encode(codec, elements, sorted, spans));
            spans.run((_, from, to) -> loops.decode(codec, sorted + from * size, sorted + from * size, to - from));
        }
        if (codec.isFloating()) {
            restore(elements, sorted, n, codec.key(0));
            restore(elements, sorted, n, codec.excessKey());
        }
    }

    private static boolean isCounted(int size, long length) {
        return size < 4 && length >= keyCount(size) / 4;
    }

    private static long keyCount(int size) {
        return 1L << (8 * size);
    }

    private void sortByCounting(long elements, long sorted, long n, long counts) {
        long keys = keyCount(size);
        Raw.zero(counts, Long.BYTES * keys);
        long countOfZero = counts + Long.BYTES * keys / 2;
        for (long i = 0; i < n; i++) {
            long count = countOfZero + Long.BYTES * codec.keyAt(elements, i);
            Raw.setLong(count, Raw.getLong(count) + 1);
        }
        long next = 0;
        for (long key = -keys / 2; key < keys / 2; key++) {
            long bits = codec.bits(key);
            for (long end = next + Raw.getLong(countOfZero + Long.BYTES * key); next < end; next++) {
                Words.setBits(sorted, next, bits, size);
            }
        }
    }

    /** Puts back, in their first order, the elements that share {@code key} but may differ: zeros or NaNs. */
    private void restore(long elements, long sorted, long n, long key) {
        long next = codec.countBelow(sorted, n, key);
        if (next == n || codec.keyAt(sorted, next) != key) return;
        long end = codec.countBelow(sorted, n, key + 1);
        for (long i = 0; i < n && next < end; i++) {
            long bits = Words.bits(elements, i, size);
            // Storing every element and advancing past the matches avoids a branch that cannot be predicted.
            Words.setBits(sorted, next, bits, size);
            next += codec.key(bits) == key ? 1 : 0;
        }
    }
}
