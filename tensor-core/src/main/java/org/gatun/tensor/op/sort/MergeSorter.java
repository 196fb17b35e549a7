package org.gatun.tensor.op.sort;

import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.op.keys.ElementOrder;

/** Finds the stable order of elements that have no integer keys, by merging runs of their indices. */
final class MergeSorter extends RowSorter {
    private final ElementOrder comparison;
    private final boolean descending;

    MergeSorter(ElementOrder comparison, boolean descending) {
        this.comparison = comparison;
        this.descending = descending;
    }

    @Override
    void sort(long first, long rows, long workspace, Split spans) {
        for (long row = 0; row < rows; row++) sortRow(first + row * spans.size(), workspace, spans);
    }

    private void sortRow(long first, long workspace, Split spans) {
        long indices = output + 8 * first;
        for (long i = 0; i < spans.size(); i++) {
            Raw.setLong(indices + 8 * i, i);
            Raw.setLong(workspace + 8 * i, i);
        }
        sortInto(indices, workspace, spans.size(), first, spans.count());
    }

    /** Sorts {@code n} indices that both arrays hold on entry. */
    private void sortInto(long target, long spare, long n, long first, int threads) {
        if (n < 2) return;
        long half = n / 2;
        if (threads > 1) {
            Split.each(
                    2,
                    part -> sortInto(
                            spare + 8 * half * part,
                            target + 8 * half * part,
                            part == 0 ? half : n - half,
                            first,
                            (threads + 1) / 2));
        } else {
            sortInto(spare, target, half, first, 1);
            sortInto(spare + 8 * half, target + 8 * half, n - half, first, 1);
        }
        for (long i = 0, left = 0, right = half; i < n; i++) {
            boolean takeRight = left == half
                    || (right < n
                            && precedes(first + Raw.getLong(spare + 8 * right), first + Raw.getLong(spare + 8 * left)));
            Raw.setLong(target + 8 * i, Raw.getLong(spare + 8 * (takeRight ? right++ : left++)));
        }
    }

    private boolean precedes(long i, long j) {
        int order = comparison.compare(i, j);
        return descending ? order > 0 : order < 0;
    }
}
