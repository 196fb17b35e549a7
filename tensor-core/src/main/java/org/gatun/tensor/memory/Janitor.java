package org.gatun.tensor.memory;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gatun.tensor.monitoring.Monitoring;

/** The daemon thread that releases collected tensors, drains the cache and finishes closes that had to wait. */
final class Janitor extends Thread {
    private static final long TICK_MILLIS = 1000;
    private static final AtomicBoolean STARTED = new AtomicBoolean();
    private static final Queue<Region> WAITING = new ConcurrentLinkedQueue<>();

    private Janitor() {
        super(null, null, "gatun-janitor", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    static void ensureRunning() {
        if (!STARTED.get() && STARTED.compareAndSet(false, true)) {
            new Janitor().start();
        }
    }

    static void retryRelease(Region region) {
        WAITING.add(region);
        ensureRunning();
    }

    @Override
    public void run() {
        long lastTick = System.nanoTime();
        while (true) {
            try {
                Collector.releaseNext(TICK_MILLIS);
                if (System.nanoTime() - lastTick >= TICK_MILLIS * 1_000_000) {
                    lastTick = System.nanoTime();
                    WAITING.removeIf(Region::tryRelease);
                    ChunkCache.tick();
                    LeakReport.report(false);
                    Monitoring.publish(false);
                }
            } catch (InterruptedException | OutOfMemoryError e) {
                // Native memory would leak for good if this thread ended, so it outlasts both.
                lastTick = System.nanoTime();
            }
        }
    }
}
