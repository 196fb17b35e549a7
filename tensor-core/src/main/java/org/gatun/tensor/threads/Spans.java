package org.gatun.tensor.threads;

/**
 * A range cut into at most one span per worker, so that each span can have a workspace of its own. The cuts depend on
 * the number of workers: use it only where the result does not depend on them.
 *
 * @param size the length of the whole range
 * @param count the number of spans, at least one
 */
public record Spans(long size, int count) {
    /** The work on one span. */
    @FunctionalInterface
    public interface Task {
        /** Handles {@code from} up to but excluding {@code to}, which is span number {@code span}. */
        void run(int span, long from, long to);
    }

    /** Cuts {@code size} items into spans of at least {@code grain} items. */
    public static Spans of(long size, long grain) {
        long most = size / Math.max(1, grain);
        return new Spans(size, most < 2 ? 1 : (int) Math.min(most, Workers.count()));
    }

    /** Cuts {@code rows} rows of {@code length} elements into spans of at least {@code grain} elements. */
    public static Spans ofRows(long rows, long length, long grain) {
        return of(rows, Math.ceilDiv(grain, Math.max(1, length)));
    }

    /** Runs {@code task} on every span and waits for all of them. */
    public void run(Task task) {
        if (count == 1) {
            task.run(0, 0, size);
        } else {
            Workers.run(count, span -> task.run(span, start(span), start(span + 1)));
        }
    }

    private long start(int span) {
        return size / count * span + Math.min(span, size % count);
    }
}
