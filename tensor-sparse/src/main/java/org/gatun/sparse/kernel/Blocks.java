package org.gatun.sparse.kernel;

import org.gatun.tensor.threads.Workers;

/** A range cut into equal blocks, their number set by the amount of work alone. */
record Blocks(long extent, int count) {
    private static final long WORK_PER_BLOCK = 1 << 15;
    private static final int MOST = 256;

    /** The work on one block. */
    interface Task {
        void run(long first, long end);
    }

    static Blocks of(long extent, long work) {
        return new Blocks(extent, Math.clamp(Math.min(extent, work / WORK_PER_BLOCK), 1, MOST));
    }

    long start(int block) {
        return extent / count * block + Math.min(block, extent % count);
    }

    void run(Task task) {
        Workers.run(count, block -> task.run(start(block), start(block + 1)));
    }
}
