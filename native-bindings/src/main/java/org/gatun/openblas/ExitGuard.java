package org.gatun.openblas;

import java.lang.foreign.MemorySegment;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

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

    /**
     * Starts watching for the JVM's shutdown.
     *
     * @param isBusy says whether any call is running
     * @param weakly turns the shutdown hook's task into one that does not hold this class loader
     */
    public ExitGuard(BooleanSupplier isBusy, UnaryOperator<Runnable> weakly) {
        Runnable onShutdown = () -> {
            isShuttingDown = true;
            if (isBusy.getAsBoolean()) skipDestructors();
        };
        Thread hook = new Thread(null, weakly.apply(onShutdown), "gatun-openblas-exit", 0, false);
        hook.setContextClassLoader(null);
        try {
            Runtime.getRuntime().addShutdownHook(hook);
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
