package org.gatun.tensor.compile.emit;

/** One form of a stage's loop. */
public interface Routine {
    /**
     * Processes elements from {@code from} up to at most {@code count}, and returns where it stopped.
     *
     * @param args the streams' addresses and the scalars' bits
     */
    int run(long[] args, int from, int count);
}
