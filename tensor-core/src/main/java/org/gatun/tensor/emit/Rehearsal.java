package org.gatun.tensor.emit;

/**
 * Runs vector code on dummy data until the JIT has made it fast.
 *
 * <p>The JIT optimises a method after some thousands of calls, and empty calls count. Running only a few real ones keeps
 * the Vector API's slow fallback code from getting hot too, which would occupy the compiler for seconds.
 */
abstract class Rehearsal {
    private static final int EMPTY_CALLS = 500;

    /** Rounds that all make a real call, which is enough to profile the loop. */
    private static final int EAGER_ROUNDS = 16;

    private static final int ROUNDS_PER_TRIAL = 6;
    private static final int MAX_ROUNDS = 5000;
    private static final int TRIES = 4;
    private static final long COLD_NANOS = 10_000;

    private final long allowedNanos;
    private int round;
    private boolean fast;

    Rehearsal(long allowedNanos) {
        this.allowedNanos = allowedNanos;
    }

    /** Runs the code on data, and returns the nanoseconds that it took. */
    abstract long time();

    /**
     * Calls the code with nothing to do. The loop must be in the method that makes the call: a caller that became hot as
     * early would be compiled in its stead.
     */
    abstract void callEmpty(int times);

    /** Releases the data and hands over the verdict. */
    abstract void end(boolean becameFast);

    /** Does one round, and returns whether more are needed. */
    final boolean proceed() {
        if (round < EAGER_ROUNDS || round % ROUNDS_PER_TRIAL == 0) {
            fast = isFast();
        }
        callEmpty(EMPTY_CALLS);
        return !fast && ++round < MAX_ROUNDS;
    }

    /** A call after a pause finds the caches cold, so a near miss gets more tries. */
    private boolean isFast() {
        long nanos = time();
        for (int tries = 1; tries < TRIES && nanos >= allowedNanos && nanos < 8 * allowedNanos + COLD_NANOS; tries++) {
            nanos = time();
        }
        return nanos < allowedNanos;
    }

    /** Returns whether the code became fast. */
    final boolean close() {
        end(fast);
        return fast;
    }
}
