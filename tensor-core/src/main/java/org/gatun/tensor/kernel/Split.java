package org.gatun.tensor.kernel;

import java.util.function.IntConsumer;
import org.gatun.tensor.threads.Workers;

/**
 * A range cut into near-equal parts, and the one way to run work on the worker threads.
 *
 * @param size the length of the whole range
 * @param count the number of parts, at least one
 */
public record Split(long size, int count) {
    /** The work on one part. */
    @FunctionalInterface
    public interface Task {
        /** Handles {@code from} up to but excluding {@code to}, which is part number {@code part}. */
        void run(int part, long from, long to);
    }

    /** Returns the most threads that one operation uses, the caller included. */
    public static int threads() {
        return Workers.count();
    }

    /**
     * Cuts into at most one part for each thread, of at least {@code grain} items, so that each can have a workspace.
     * The cuts depend on the number of threads: use it only where the result does not depend on them.
     */
    public static Split of(long size, long grain) {
        return new Split(size, Math.clamp(size / Math.max(1, grain), 1, threads()));
    }

    /** Like {@link #of}, for {@code rows} rows of {@code length} elements and a grain in elements. */
    public static Split ofRows(long rows, long length, long grain) {
        return of(rows, Math.ceilDiv(grain, Math.max(1, length)));
    }

    /** Cuts work that is worth so many tasks. A long job gets spare parts, which even out a thread that starts late. */
    public static Split balanced(long size, long worthwhile) {
        int most = threads() == 1 || worthwhile < 8L * threads() ? threads() : 4 * threads();
        return new Split(size, Math.clamp(Math.min(worthwhile, size), 1, most));
    }

    /** Cuts work that is worth so many tasks at points that do not depend on the number of threads. */
    public static Split fixed(long size, long worthwhile, int most) {
        return new Split(size, Math.clamp(Math.min(worthwhile, size), 1, most));
    }

    /** Runs tasks 0 to {@code tasks - 1} and waits for all of them. The first failure is rethrown. */
    public static void each(int tasks, IntConsumer task) {
        Workers.run(tasks, task);
    }

    /** Returns where a part begins; part {@code count} begins at the end. */
    public long start(int part) {
        return size / count * part + Math.min(part, size % count);
    }

    /** Runs {@code task} on every part and waits for all of them. */
    public void run(Task task) {
        if (count == 1) {
            task.run(0, 0, size);
            return;
        }
        // Not a lambda, whose linking would cost milliseconds at start-up.
        each(count, new IntConsumer() {
            @Override
            public void accept(int part) {
                task.run(part, start(part), start(part + 1));
            }
        });
    }
}
