package org.gatun.openblas;

import java.util.concurrent.Semaphore;

/**
 * Lets the process exit while a thread is inside OpenBLAS.
 *
 * <p>The library's destructor joins its threads and unmaps its buffers, which then hangs or crashes. So if a call is
 * running when the JVM begins to shut down, or starts afterwards, C's {@code exit} is made to flush its streams and end
 * there, with the same status and after all of Java's shutdown hooks. That takes glibc's {@code on_exit}.
 */
public final class ExitGuard implements Runnable {
    private final Semaphore callers;
    private final int permits;
    private volatile boolean isShuttingDown;
    private boolean skipsDestructors;

    /** Takes the semaphore of which each running call holds a permit, and its number of permits. */
    public ExitGuard(Semaphore callers, int permits) {
        this.callers = callers;
        this.permits = permits;
    }

    /** Starts watching for the JVM's shutdown, with this guard or a stand-in that does not hold its class loader. */
    public void watch(Runnable guard) {
        Thread hook = new Thread(null, guard, "gatun-openblas-exit", 0, false);
        hook.setContextClassLoader(null);
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            isShuttingDown = true;
        }
    }

    /** Learns that the JVM is shutting down. */
    @Override
    public void run() {
        isShuttingDown = true;
        if (callers.availablePermits() < permits) skipDestructors();
    }

    /** Must precede every call, once that call counts as running. */
    public void beforeCall() {
        if (isShuttingDown) skipDestructors();
    }

    private synchronized void skipDestructors() {
        if (skipsDestructors) return;
        skipsDestructors = true;
        // Handlers run last to first: fflush(NULL), then _exit(status).
        long exit = CLibrary.find("_exit").address();
        if (exit != 0 && CLibrary.succeeds("on_exit", exit, 0)) {
            CLibrary.succeeds("__cxa_atexit", CLibrary.find("fflush").address(), 0);
        }
    }
}
