package org.gatun.tensor.emit;

/** A compiled loop over runs of adjacent elements. */
public interface Kernel {
    /** Processes {@code count} elements; {@code args} holds the streams' addresses and the scalars' bits. */
    void run(long[] args, int count);
}
