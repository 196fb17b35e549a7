package org.gatun.linalg.blas;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/**
 * Divides OpenBLAS's threads among its concurrent callers.
 *
 * <p>There is one pool for the process, and a caller that finds it busy spins. With more spinners than cores they starve
 * the very threads they wait for, and a crowd of callers all but stops. So two callers get half the threads each, and
 * from as many callers as threads, each works alone.
 *
 * <p>Other code in the process, such as JavaCPP, may share the library and change its count, so that is read each time.
 */
final class ThreadShare {
    private final int threads;
    final boolean canResize;
    private final IntSupplier count;
    private final IntConsumer resize;
    private final ReentrantLock turn = new ReentrantLock(true);
    private int callers;

    /** Where the count cannot change during a call, callers take turns instead. */
    ThreadShare(int threads, boolean canResize, IntSupplier count, IntConsumer resize) {
        this.threads = threads;
        this.canResize = canResize;
        this.count = count;
        this.resize = resize;
    }

    /** Announces a call that OpenBLAS may thread. */
    void enter() {
        if (!canResize && threads > 1) turn.lock();
        add(canResize ? 1 : 0);
    }

    void leave() {
        if (canResize) add(-1);
        if (!canResize && threads > 1) turn.unlock();
    }

    /** Runs work that has threads of its own, while OpenBLAS uses none. Only where the count can change. */
    void runUnthreaded(Runnable work) {
        add(threads);
        try {
            work.run();
        } finally {
            add(-threads);
        }
    }

    private synchronized void add(int change) {
        callers += change;
        int fair = Math.max(1, threads / Math.max(1, callers));
        if (fair != count.getAsInt()) resize.accept(fair);
    }
}
