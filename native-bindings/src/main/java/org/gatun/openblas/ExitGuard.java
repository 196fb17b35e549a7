package org.gatun.openblas;

import java.lang.foreign.MemorySegment;
import java.util.function.BooleanSupplier;

/**
 * Lets the process exit while a thread is inside OpenBLAS.
 *
 * <p>The library's destructor joins its threads and unmaps its buffers, which then hangs or crashes. So if a call is
 * running when the JVM begins to shut down, or starts afterwards, C's {@code exit} is made to flush its streams and end
 * there, with the same status and after all of Java's shutdown hooks. That takes glibc's {@code on_exit}.
 */
public final class ExitGuard {
    private volatile boolean isShuttingDown;
    private boolean skipsDestructors;

    /** Starts watching for the JVM's shutdown; {@code isBusy} says whether any call is running. */
    public ExitGuard(BooleanSupplier isBusy) {
        Runnable hook = () -> {
            isShuttingDown = true;
            if (isBusy.getAsBoolean()) skipDestructors();
        };
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(hook, "gatun-openblas-exit"));
        } catch (IllegalStateException alreadyShuttingDown) {
            isShuttingDown = true;
        }
    }

    /** Must precede every call, once that call counts as running. */
    public void beforeCall() {
        if (isShuttingDown) skipDestructors();
    }

    private synchronized void skipDestructors() {
        if (skipsDestructors) return;
        skipsDestructors = true;
        // Handlers run last to first: fflush(NULL), then _exit(status).
        CLibrary.find("_exit").ifPresent(exit -> {
            if (CLibrary.call("on_exit", exit, MemorySegment.NULL)) {
                CLibrary.call(
                        "__cxa_atexit", CLibrary.find("fflush").orElseThrow(), MemorySegment.NULL, MemorySegment.NULL);
            }
        });
    }
}
