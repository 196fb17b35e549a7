package org.gatun.tensor.kernel;

import org.gatun.tensor.memory.Chunk;

/** A thread's uninitialised working memory, aligned to a cache line. It is small, and counts against no limit. */
public final class Scratch implements AutoCloseable {
    private final Chunk chunk;

    public Scratch(long bytes) {
        this.chunk = Chunk.take(bytes, false);
    }

    public long address() {
        return chunk.address();
    }

    /** Gives the memory back, once. */
    @Override
    public void close() {
        chunk.release();
    }
}
