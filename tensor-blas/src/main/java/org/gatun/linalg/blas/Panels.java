package org.gatun.linalg.blas;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.gatun.tensor.threads.Workers;

/**
 * Runs a blocked factorisation a panel of columns at a time, from left to right.
 *
 * <p>As a pipeline, each thread takes the next panel and applies the earlier ones to it as they are finished. The slow,
 * narrow work of factoring one panel then overlaps the fast products of the next, where OpenBLAS's threads would wait
 * for each other at every step. Panels are taken in order, so the pipeline advances with however many threads it gets,
 * and always does the same arithmetic.
 *
 * @param isPipeline whether threads work on separate panels; otherwise OpenBLAS threads each step
 */
public record Panels(long width, boolean isPipeline) {
    private static final long MIN_WIDTH = 64;
    private static final long PANELS_PER_THREAD = 4;
    private static final long SPIN_NANOS = 500_000;

    /** Work on the columns from {@code start} up to {@code end}. */
    public interface Step {
        void run(long start, long end);
    }

    /** Applies the finished columns from {@code from} up to {@code to} to those from {@code start} up to {@code end}. */
    public interface Update {
        void run(long from, long to, long start, long end);
    }

    /** Returns a pipeline if {@code columns} are enough to keep every thread busy, and otherwise {@code otherwise}. */
    public static Panels pipelineOr(Panels otherwise, long columns, long maxWidth) {
        long width = columns / (PANELS_PER_THREAD * Workers.count()) / 32 * 32;
        boolean suits = Workers.count() > 1 && width >= MIN_WIDTH && NativeCalls.canRunUnthreaded();
        return suits ? new Panels(Math.min(width, maxWidth), true) : otherwise;
    }

    /** Loads and updates each panel, and factors those within the first {@code count} columns. */
    public void factor(long count, long columns, Step load, Update update, Step factor) {
        if (count == columns && count <= width) {
            if (count == 0) return;
            load.run(0, count);
            factor.run(0, count);
            return;
        }
        long panels = Math.ceilDiv(count, width);
        List<CompletableFuture<Boolean>> finished =
                Stream.generate(CompletableFuture<Boolean>::new).limit(panels).toList();
        inOrder(panels + Math.ceilDiv(columns - count, width), panel -> {
            long start = panel < panels ? panel * width : count + (panel - panels) * width;
            long end = Math.min(panel < panels ? count : columns, start + width);
            boolean succeeded = false;
            try {
                load.run(start, end);
                for (int earlier = 0; earlier < Math.min(panel, panels); earlier++) {
                    if (!await(finished.get(earlier))) return;
                    update.run(earlier * width, Math.min(count, (earlier + 1) * width), start, end);
                }
                if (panel < panels) factor.run(start, end);
                succeeded = true;
            } finally {
                if (panel < panels) finished.get((int) panel).complete(succeeded);
            }
        });
    }

    /** Runs a step on panels that do not depend on each other, the rightmost first. */
    public void forEach(long columns, Step step) {
        long panels = Math.ceilDiv(columns, width);
        inOrder(panels, i -> step.run((panels - 1 - i) * width, Math.min(columns, (panels - i) * width)));
    }

    private void inOrder(long tasks, LongConsumer task) {
        int lanes = isPipeline ? Workers.count() : 1;
        AtomicLong next = new AtomicLong();
        Lanes.run(lanes, lanes, () -> _ -> {
            for (long i = next.getAndIncrement(); i < tasks; i = next.getAndIncrement()) task.accept(i);
        });
    }

    private static boolean await(CompletableFuture<Boolean> panel) {
        long start = System.nanoTime();
        while (!panel.isDone() && System.nanoTime() - start < SPIN_NANOS) Thread.onSpinWait();
        return panel.join();
    }
}
