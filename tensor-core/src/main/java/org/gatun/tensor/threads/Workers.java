package org.gatun.tensor.threads;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on the calling thread and on whichever workers are idle.
 *
 * <p>The caller never waits for a worker to become free, only for tasks that one has begun, so nested and concurrent
 * calls cannot deadlock. That wait ignores interrupts: the tasks use memory that is valid only until the caller returns.
 */
public final class Workers {
    private static final int COUNT = configuredCount();

    /** Waking a parked thread takes longer than many operations, so threads spin this long before they park. */
    private static final long SPIN_NANOS = 100_000;

    /** After this long, a spinning worker lets any other thread have its core. */
    private static final long BUSY_NANOS = 4_000;

    /** A thread that has had no work for this long ends, so that none holds the class loader of a closed application. */
    private static final long IDLE_NANOS = 5_000_000_000L;

    private Workers() {}

    private static int configuredCount() {
        int cores = Runtime.getRuntime().availableProcessors();
        String setting = System.getProperty("gatun.threads");
        if (setting == null) {
            return cores;
        }
        int count = Integer.getInteger("gatun.threads", 0);
        if (count < 1 || count > 4096) {
            System.getLogger("org.gatun")
                    .log(
                            System.Logger.Level.WARNING,
                            "gatun.threads=" + setting + " is not a number from 1 to 4096; using " + cores);
            return cores;
        }
        return count;
    }

    /** Returns the most threads that one operation uses, the caller included. */
    public static int count() {
        return COUNT;
    }

    /** Runs tasks 0 to {@code tasks - 1} and returns when all have ended. The first failure is rethrown. */
    public static void run(int tasks, IntConsumer task) {
        if (tasks <= 1 || COUNT == 1) {
            for (int i = 0; i < tasks; i++) {
                task.accept(i);
            }
            return;
        }
        Job job = new Job(tasks, task);
        try {
            int wanted = tasks - 1;
            for (int i = 0; i < Pool.WORKERS.length && wanted > 0; i++) {
                wanted -= Pool.WORKERS[i].offer(job) ? 1 : 0;
            }
            job.work(true);
            job.awaitWorkers();
        } finally {
            // No call is made here, so even a caller whose stack has overflowed outwaits the tasks that use its memory.
            job.done = true;
            boolean busy = true;
            while (busy) {
                busy = job.busyWorkers > 0;
            }
        }
        job.rethrow();
    }

    private static final class Pool {
        static final Worker[] WORKERS = new Worker[COUNT - 1];

        static {
            for (int i = 0; i < WORKERS.length; i++) {
                WORKERS[i] = new Worker(i);
            }
        }
    }

    private static final class Worker implements Runnable {
        private final String name;
        private final AtomicReference<@Nullable Job> assigned = new AtomicReference<>();
        private final AtomicReference<@Nullable Thread> thread = new AtomicReference<>();
        private volatile boolean parked = true;

        Worker(int number) {
            name = "gatun-worker-" + number;
        }

        boolean offer(Job job) {
            Job current = assigned.get();
            if ((current != null && !current.done) || !assigned.compareAndSet(current, job)) {
                return false;
            }
            if (parked) {
                wake();
            }
            return true;
        }

        private void wake() {
            Thread running = thread.get();
            if (running != null) {
                LockSupport.unpark(running);
                return;
            }
            Thread fresh = new Thread(null, this, name, 0, false);
            fresh.setDaemon(true);
            fresh.setContextClassLoader(null);
            if (thread.compareAndSet(null, fresh)) {
                try {
                    fresh.start();
                } catch (OutOfMemoryError noThreads) {
                    // The caller does the tasks itself.
                    thread.set(null);
                }
            }
        }

        @Override
        public void run() {
            while (awaitJob()) {
                serve();
            }
        }

        @SuppressWarnings("ThreadPriorityCheck")
        private boolean awaitJob() {
            long start = System.nanoTime();
            while (assigned.get() == null) {
                long waited = System.nanoTime() - start;
                if (waited < BUSY_NANOS) {
                    Thread.onSpinWait();
                } else if (waited < SPIN_NANOS) {
                    // While the JIT has a core, this thread may be sharing the caller's.
                    Thread.yield();
                } else if (waited < IDLE_NANOS) {
                    parked = true;
                    if (assigned.get() == null) {
                        Thread.interrupted();
                        LockSupport.parkNanos(this, IDLE_NANOS);
                    }
                } else {
                    parked = true;
                    thread.set(null);
                    if (assigned.get() == null || !thread.compareAndSet(null, Thread.currentThread())) {
                        return false;
                    }
                }
            }
            parked = false;
            return true;
        }

        private void serve() {
            Job job = assigned.get();
            if (job != null) {
                job.work(false);
                assigned.compareAndSet(job, null);
            }
        }
    }

    private static final class Job {
        private static final AtomicIntegerFieldUpdater<Job> BUSY_WORKERS =
                AtomicIntegerFieldUpdater.newUpdater(Job.class, "busyWorkers");

        private final IntConsumer task;
        private final Thread caller = Thread.currentThread();

        /** The unclaimed tasks, first in the high half and end in the low half. */
        private final AtomicLong unclaimed;

        private volatile int busyWorkers;
        private volatile @Nullable Throwable failure;
        private volatile boolean callerParked;
        private volatile boolean done;

        Job(int tasks, IntConsumer task) {
            this.task = task;
            this.unclaimed = new AtomicLong(tasks);
        }

        /**
         * The caller takes tasks from the front and workers from the back, so that successive operations on the same
         * data find their part of it in their own core's cache.
         */
        void work(boolean isCaller) {
            if (!isCaller) {
                BUSY_WORKERS.incrementAndGet(this);
            }
            try {
                for (long range = unclaimed.get();
                        !done && (int) (range >>> 32) < (int) range;
                        range = unclaimed.get()) {
                    if (unclaimed.compareAndSet(range, isCaller ? range + (1L << 32) : range - 1)) {
                        task.accept(isCaller ? (int) (range >>> 32) : (int) range - 1);
                    }
                }
            } catch (RuntimeException | Error e) {
                unclaimed.set(0);
                if (failure == null) {
                    failure = e;
                }
            } finally {
                if (!isCaller && BUSY_WORKERS.decrementAndGet(this) == 0 && callerParked) {
                    LockSupport.unpark(caller);
                }
            }
        }

        void awaitWorkers() {
            boolean interrupted = false;
            long deadline = System.nanoTime() + SPIN_NANOS;
            while (busyWorkers > 0) {
                if (System.nanoTime() - deadline < 0) {
                    Thread.onSpinWait();
                } else {
                    callerParked = true;
                    interrupted |= Thread.interrupted();
                    if (busyWorkers > 0) {
                        LockSupport.park(this);
                    }
                }
            }
            if (interrupted) {
                caller.interrupt();
            }
        }

        void rethrow() {
            Throwable thrown = failure;
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
        }
    }
}
