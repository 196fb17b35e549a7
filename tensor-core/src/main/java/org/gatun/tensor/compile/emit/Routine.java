package org.gatun.tensor.compile.emit;

/** The superclass of every generated loop. */
abstract class Routine {
    Routine() {}

    /** Processes elements from {@code from} up to at most {@code count}, and returns where it stopped. */
    abstract int run(long[] args, int from, int count);
}
