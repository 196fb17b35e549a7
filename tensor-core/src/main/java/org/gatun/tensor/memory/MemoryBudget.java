package org.gatun.tensor.memory;

import org.gatun.tensor.machine.Jvm;

/** The memory beside the Java heap, of which the cache and uncollected tensors may take a share. */
final class MemoryBudget {
    private static final long HEAP = Runtime.getRuntime().maxMemory();

    /** What there is even if the heap takes three quarters of the memory. Most programs never need to know more. */
    private static final long ASSURED = Math.clamp(HEAP / 3, 48L << 20, 6L << 30);

    private MemoryBudget() {}

    /** Returns {@code wanted}, or so many sixths of the budget if that is less. */
    static long grant(long wanted, int sixths) {
        return wanted <= ASSURED / 6 * sixths ? wanted : Math.min(wanted, Measured.BYTES / 6 * sixths);
    }

    private static final class Measured {
        static final long BYTES = measure();

        private static long measure() {
            long memory = Jvm.memory();
            return Math.max(memory - HEAP, memory / 8);
        }
    }
}
