package org.gatun.tensor.memory;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** With {@code -Dgatun.debugScopes=true}, reports where each scope that was never closed had been opened. */
final class LeakReport {
    static final boolean ENABLED = Boolean.getBoolean("gatun.debugScopes");

    private static final Map<Region, Opening> OPEN = new ConcurrentHashMap<>();

    static {
        if (ENABLED) {
            Janitor.ensureRunning();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> report(true), "gatun-leak-report"));
        }
    }

    private LeakReport() {}

    private record Opening(@Nullable Thread confinedTo, StackTraceElement[] trace) {}

    static void opened(Region region, @Nullable Thread confinedTo) {
        OPEN.put(region, new Opening(confinedTo, new Throwable().getStackTrace()));
    }

    static void closed(Region region) {
        OPEN.remove(region);
    }

    /** Reports the scopes whose thread has ended, or at exit all that are open. */
    static void report(boolean exiting) {
        OPEN.forEach((region, opening) -> {
            boolean lost = exiting || (opening.confinedTo != null && !opening.confinedTo.isAlive());
            if (lost && OPEN.remove(region) != null) {
                StringBuilder text = new StringBuilder(
                        "gatun: a scope holding " + region.liveBytes() + " bytes was never closed; it was opened");
                for (StackTraceElement frame : opening.trace) {
                    if (!frame.getClassName().startsWith(LeakReport.class.getPackageName())) {
                        text.append(System.lineSeparator()).append("\tat ").append(frame);
                    }
                }
                // Logging may already be shut down when the JVM exits.
                System.err.println(text);
            }
        });
    }
}
