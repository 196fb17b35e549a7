package org.gatun.bench.sweep;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** Warms a batch of cases together, then times each. */
final class WarmCalls {
    private static final long WARMING_ROUND_NANOS = 400_000_000;
    private static final long MOST_WARMING_NANOS = 6_000_000_000L;
    private static final long ROUND_NANOS = 10_000_000;
    private static final int ROUNDS = 5;

    private WarmCalls() {}

    static void time(List<Call> calls, double timeFactor) {
        Runnable round = () -> calls.forEach(call -> call.repeatFor(WARMING_ROUND_NANOS / calls.size()));
        if (!Compilation.repeatUntilQuiet(round, (long) (MOST_WARMING_NANOS * timeFactor))) {
            System.err.println("bench: a batch is timed while code is still being compiled; --time=N waits longer");
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] seconds = new double[ROUNDS];
        for (Call call : calls) {
            long count = 0;
            long allocated = threads.getTotalThreadAllocatedBytes();
            for (int i = 0; i < ROUNDS; i++) {
                long start = System.nanoTime();
                long made = call.repeatFor((long) (ROUND_NANOS * timeFactor));
                seconds[i] = (System.nanoTime() - start) * 1e-9 / made;
                count += made;
            }
            call.garbage = (double) (threads.getTotalThreadAllocatedBytes() - allocated) / count - call.resultBytes();
            Arrays.sort(seconds);
            call.seconds = seconds[ROUNDS / 2];
        }
    }
}
