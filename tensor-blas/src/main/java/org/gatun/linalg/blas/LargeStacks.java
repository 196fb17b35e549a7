package org.gatun.linalg.blas;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads with room for LAPACK's deep routines. */
final class LargeStacks implements ThreadFactory {
    // Threaded getrf takes 528 KB of stack at each level of its recursion. Only the pages touched cost memory.
    private static final long STACK_BYTES = 64L << 20;

    private static final ExecutorService THREADS = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 10, TimeUnit.SECONDS, new SynchronousQueue<>(), new LargeStacks());

    private LargeStacks() {}

    /** Runs a routine there. The wait outlasts interrupts: the caller's memory has to stay pinned until its end. */
    static void run(Runnable routine) {
        Future<?> call = THREADS.submit(routine);
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    call.get();
                    return;
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) throw error;
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            if (interrupted) Thread.currentThread().interrupt();
        }
    }

    @Override
    public Thread newThread(Runnable task) {
        Thread thread = new Thread(null, task, "gatun-lapack", STACK_BYTES, false);
        thread.setDaemon(true);
        return thread;
    }
}
