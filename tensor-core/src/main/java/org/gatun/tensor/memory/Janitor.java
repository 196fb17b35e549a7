package org.gatun.tensor.memory;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.gatun.tensor.machine.Unloading;
import org.gatun.tensor.monitoring.Monitoring;

/**
 * The daemon thread that releases collected tensors, drains the cache and finishes closes that had to wait. Under a
 * class loader that can be collected it ends when it has nothing to do, and {@link Standby} keeps watch.
 */
final class Janitor extends Thread {
    static final long TICK_MILLIS = 1000;
    private static final Queue<Claim> WAITING = new ConcurrentLinkedQueue<>();
    private static volatile boolean running;

    private Janitor() {
        super(null, null, "gatun-janitor", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    /** Call this after whatever gives the janitor work, or changes what {@link Standby} has noted. */
    static void ensureRunning() {
        if (!running) {
            launch();
        }
    }

    private static synchronized void launch() {
        if (!running) {
            if (Unloading.POSSIBLE) {
                Standby.end();
                // Retiring needs this class, which a closed loader could no longer find.
                var _ = ChunkCache.cachedBytes();
            }
            new Janitor().start();
            running = true;
        }
    }

    /** Ends a claim once the native call that holds its segment has returned. */
    static void endLater(Claim claim) {
        WAITING.add(claim);
        ensureRunning();
    }

    /** Does the work that is due each second whether or not the thread runs. */
    static void report() {
        LeakReport.report(false);
        Monitoring.publish(false);
    }

    private static synchronized boolean retire() {
        running = false;
        if (!WAITING.isEmpty() || ChunkCache.cachedBytes() > 0) {
            running = true;
            return false;
        }
        Standby.begin();
        return true;
    }

    @Override
    public void run() {
        long lastTick = System.nanoTime();
        while (true) {
            try {
                Collector.releaseNext(TICK_MILLIS);
                if (System.nanoTime() - lastTick >= TICK_MILLIS * 1_000_000) {
                    lastTick = System.nanoTime();
                    WAITING.removeIf(Claim::tryEnd);
                    FirstMemory.useHugePages();
                    ChunkCache.tick();
                    report();
                    if (Unloading.POSSIBLE && retire()) {
                        return;
                    }
                }
            } catch (InterruptedException | OutOfMemoryError e) {
                // Native memory would leak for good if this thread ended, so it outlasts both.
                lastTick = System.nanoTime();
            } catch (LinkageError loaderClosed) {
                ChunkCache.shrinkTo(0);
                if (!running || (Unloading.POSSIBLE && retire())) {
                    return;
                }
            }
        }
    }
}
