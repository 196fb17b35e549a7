package org.gatun.tensor.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one decision between the first form of some loops and a faster one, which as a rule is vector code. Vector API
 * code is a hundred times slower than scalar code until the JIT has optimised it. So once the first form has taken long
 * enough, {@link VectorWarmup} runs the other on dummy data, and callers get it when the clock shows that it is fast.
 * Both forms must give the same bits.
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
    /** When loops use their faster form; only tests change this. */
    public enum Policy {
        NEVER,
        WHEN_WARM,
        /** Like {@link #WHEN_WARM}, as if there were no machine code. */
        IN_JAVA,
        /** Scalar forms at once, and vector forms never. */
        SCALAR,
        AT_ONCE,
        /** Machine code at once where there is any, and otherwise the first form. */
        MACHINE
    }

    /** Loops ask to be warmed after this long in their first form, and again each time that it has passed. */
    private static final long PATIENCE_NANOS = 2_000_000;

    private static final int EMPTY_CALLS = 500;

    /** Rounds that all make a real call, which is enough to profile the loop. */
    private static final int EAGER_ROUNDS = 16;

    private static final int ROUNDS_PER_TRIAL = 6;
    private static final int MAX_ROUNDS = 5000;
    private static final int TRIES = 4;
    private static final long COLD_NANOS = 10_000;
    private static Policy policy = Policy.WHEN_WARM;

    private final long allowedNanos;

    // These are read and written without a lock: the loops have no state, and a lost count only delays the change.
    private @Nullable T ready;
    private @Nullable T created;
    private boolean unavailable;
    private long spent;
    private long nextRequest = PATIENCE_NANOS;
    private int round;

    /** Takes a time for the dummy job that optimised code stays well under, and other code does not. */
    protected VectorChoice(long allowedNanos) {
        this.allowedNanos = allowedNanos;
    }

    private static boolean waitsForWarmth() {
        return policy == Policy.WHEN_WARM || policy == Policy.IN_JAVA;
    }

    static Policy policy() {
        return policy;
    }

    public static void setPolicy(Policy newPolicy) {
        policy = newPolicy;
    }

    /** Creates the loops, or returns null if they do not suit the processor. Only this may touch the Vector API. */
    protected abstract @Nullable T create();

    protected boolean usesVectors() {
        return true;
    }

    /** Returns the size of the scratch memory for the dummy job. */
    protected abstract long scratchBytes();

    /** Times the dummy job, in nanoseconds, in scratch memory that starts zeroed. */
    protected abstract long time(T loops, long scratch);

    /**
     * Calls the loops so many times with nothing to do. The loop must be in the method that makes the call: a caller
     * that became hot as early would be compiled in its stead.
     */
    protected abstract void callEmpty(T loops, long scratch, int times);

    /** Returns the loops if they have proved fast. */
    public final @Nullable T ready() {
        return waitsForWarmth() ? ready : null;
    }

    /** Returns whether the loops will never be offered. */
    public final boolean isUnavailable() {
        return unavailable || policy == Policy.SCALAR;
    }

    /** Returns the loops if they are fast by now, and otherwise counts the time that the first form is about to take. */
    public final @Nullable T loopsFor(long nanos) {
        if (!waitsForWarmth()) {
            boolean allowed = usesVectors()
                    ? policy == Policy.AT_ONCE && Vectors.PRESENT
                    : policy == Policy.AT_ONCE || policy == Policy.SCALAR;
            return allowed ? loops() : null;
        }
        T fast = ready;
        if (fast == null && !unavailable) {
            spent += nanos;
            if (spent >= nextRequest) {
                nextRequest = spent + PATIENCE_NANOS;
                VectorWarmup.request(this);
            }
        }
        return fast;
    }

    private synchronized @Nullable T loops() {
        if (created == null && !unavailable) {
            created = create();
            unavailable = created == null;
        }
        return created;
    }

    /** Returns roughly how long the first form has run, in nanoseconds. */
    final long spent() {
        return spent;
    }

    /** Creates the loops, and returns whether they have yet to be warmed. */
    final boolean prepare() {
        unavailable |= usesVectors() && !Vectors.areFast();
        return ready == null && !unavailable && loops() != null;
    }

    /** Does one round, and returns whether more are needed.  */
    final boolean warm(long scratch) {
        T loops = Objects.requireNonNull(loops());
        boolean fast = (round < EAGER_ROUNDS || round % ROUNDS_PER_TRIAL == 0) && isFast(loops, scratch);
        callEmpty(loops, scratch, EMPTY_CALLS);
        if (fast) {
            ready = loops;
        }
        return !fast && ++round < MAX_ROUNDS;
    }

    final void postpone() {
        nextRequest = 16 * Math.min(spent, Long.MAX_VALUE / 32);
        round = 0;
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
