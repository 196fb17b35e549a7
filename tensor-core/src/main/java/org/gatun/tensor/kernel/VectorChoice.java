package org.gatun.tensor.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The one decision between scalar and vector code, for one set of loops. Vector API code is a hundred times slower than
 * scalar code until the JIT has optimised it. So after enough scalar work {@link VectorWarmup} runs it on dummy data,
 * and callers get it once the clock shows that it is fast. Both forms must give the same bits.
 *
 * <p>The JIT optimises a method after some thousands of calls, and empty calls count. Making only a few real ones keeps
 * the API's slow fallback code from getting hot too, which would occupy the compiler for seconds.
 *
 * <p>Loops written by hand must call the API directly. The empty calls make a helper method look cold, so the JIT would
 * not inline it, and would make an object of every vector that passes through it. On a vector that one turn of a loop
 * hands to the next, they must also use {@code lanewise} and {@code compare} rather than shorthands such as
 * {@code max}, inside which the JIT has seen too few calls to know the vector's class.
 *
 * @param <T> the type of the vector loops
 */
public abstract class VectorChoice<T> {
    /** When loops use their vector form; only tests change this. */
    public enum Policy {
        NEVER,
        WHEN_WARM,
        AT_ONCE
    }

    private static final int EMPTY_CALLS = 500;

    /** Rounds that all make a real call, which is enough to profile the loop. */
    private static final int EAGER_ROUNDS = 16;

    private static final int ROUNDS_PER_TRIAL = 6;
    private static final int MAX_ROUNDS = 5000;
    private static final int TRIES = 4;
    private static final long COLD_NANOS = 10_000;
    private static Policy policy = Policy.WHEN_WARM;

    private final long allowedNanos;
    private final long scratchBytes;

    // These are read and written without a lock: the loops have no state, and a lost count only delays the change.
    private @Nullable T ready;
    private @Nullable T created;
    private long patience;
    private long work;
    private int round;

    /**
     * Sets the terms.
     *
     * @param patience the scalar work that takes about as long as compiling the vector form
     * @param allowedNanos a time for the dummy job that optimised vector code stays well under, and other code does not
     */
    protected VectorChoice(long patience, long allowedNanos, long scratchBytes) {
        this.patience = patience;
        this.allowedNanos = allowedNanos;
        this.scratchBytes = scratchBytes;
    }

    public static void setPolicy(Policy newPolicy) {
        policy = newPolicy;
    }

    /** Creates the loops; only this may touch the Vector API. */
    protected abstract T create();

    /** Times the dummy job, in nanoseconds, in scratch memory that starts zeroed. */
    protected abstract long time(T loops, long scratch);

    /**
     * Calls the loops so many times with nothing to do. The loop must be in the method that makes the call: a caller
     * that became hot as early would be compiled in its stead.
     */
    protected abstract void callEmpty(T loops, long scratch, int times);

    /** Returns the vector loops if they are fast by now, and otherwise counts the scalar work that is done instead. */
    public final @Nullable T loopsFor(long scalarWork) {
        T fast = ready;
        if (policy != Policy.WHEN_WARM) {
            return policy == Policy.AT_ONCE && Vectors.PRESENT ? loops() : null;
        }
        if (fast == null && Vectors.PRESENT && work >= 0) {
            work += Math.min(scalarWork, patience);
            if (work >= patience) {
                work = Long.MIN_VALUE;
                VectorWarmup.submit(this);
            }
        }
        return fast;
    }

    private synchronized T loops() {
        if (created == null) {
            created = create();
        }
        return created;
    }

    final long scratchBytes() {
        return scratchBytes;
    }

    final boolean isReady() {
        return ready != null;
    }

    /** Does one round, and returns whether more are needed. Loops that stay slow get more after much more work. */
    final boolean warm(long scratch) {
        T loops = loops();
        boolean fast = (round < EAGER_ROUNDS || round % ROUNDS_PER_TRIAL == 0) && isFast(loops, scratch);
        callEmpty(loops, scratch, EMPTY_CALLS);
        if (fast) {
            ready = loops;
        } else if (++round == MAX_ROUNDS) {
            patience = Math.min(16 * patience, Long.MAX_VALUE / 32);
            round = 0;
            work = 0;
            return false;
        }
        return !fast;
    }

    /** A call after a pause finds the caches cold, so a near miss gets more tries. */
    private boolean isFast(T loops, long scratch) {
        long nanos = time(loops, scratch);
        for (int tries = 1; tries < TRIES && nanos >= allowedNanos && nanos < 8 * allowedNanos + COLD_NANOS; tries++) {
            nanos = time(loops, scratch);
        }
        return nanos < allowedNanos;
    }
}
