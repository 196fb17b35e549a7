package org.gatun.bench.sweep;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.gatun.tensor.kernel.VectorWarmup;

/** Waits for the JIT compiler and for Gatun's own warming of loops. */
final class Compilation {
    private static final double QUIET_SHARE = 0.03;

    private Compilation() {}

    /** Returns whether two rounds in a row passed with both at rest before the time was up. */
    static boolean repeatUntilQuiet(Runnable round, long mostNanos) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long deadline = System.nanoTime() + mostNanos;
        int quiet = 0;
        while (quiet < 2 && System.nanoTime() < deadline) {
            long start = System.nanoTime();
            long compiled = compiler.getTotalCompilationTime();
            round.run();
            double share = (compiler.getTotalCompilationTime() - compiled) * 1e6 / (System.nanoTime() - start);
            quiet = share <= QUIET_SHARE && VectorWarmup.isIdle() ? quiet + 1 : 0;
        }
        return quiet == 2;
    }
}
