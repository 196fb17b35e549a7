package org.gatun.sparse.kernel;

/** A stable sort of one row's entries by column. */
final class RowSort {
    private static final long LONGEST_INSERTION = 24;

    private RowSort() {}

    /** Sorts a range of {@code entries}, overwriting the same range of {@code spare}. */
    static void sort(Entries entries, Entries spare, long start, long end) {
        if (end - start <= LONGEST_INSERTION) {
            insert(entries, spare, start, end);
            return;
        }
        long middle = (start + end) >>> 1;
        sort(entries, spare, start, middle);
        sort(entries, spare, middle, end);
        IndexArray columns = entries.columns();
        if (columns.get(middle - 1) <= columns.get(middle)) {
            return;
        }
        spare.setRange(start, entries, start, middle - start);
        for (long left = start, right = middle, out = start; left < middle; out++) {
            if (right < end && columns.get(right) < spare.columns().get(left)) {
                entries.set(out, entries, right++);
            } else {
                entries.set(out, spare, left++);
            }
        }
    }

    private static void insert(Entries entries, Entries spare, long start, long end) {
        IndexArray columns = entries.columns();
        for (long next = start + 1; next < end; next++) {
            long column = columns.get(next);
            if (column < columns.get(next - 1)) {
                spare.set(start, entries, next);
                long hole = next;
                do {
                    entries.set(hole, entries, hole - 1);
                    hole--;
                } while (hole > start && column < columns.get(hole - 1));
                entries.set(hole, spare, start);
            }
        }
    }
}
