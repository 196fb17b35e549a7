package org.gatun.tensor.emit;

import java.util.concurrent.atomic.AtomicLong;
import org.gatun.tensor.memory.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * Vector loops that are written by hand, and stand by while scalar code does their job. After enough work the
 * {@link Warmer} rehearses them, and callers get them once the clock shows that they are optimised.
 *
 * <p>Such loops must call the Vector API directly. The empty calls make a helper method look cold, so the JIT would not
 * inline it, and would make an object of every vector that passes through it. On a vector that one turn of a loop
 * hands to the next, they must also use {@code lanewise} and {@code compare} rather than shorthands such as {@code max},
 * inside which the JIT has seen too few calls to know the vector's class.
 *
 * @param <T> the type of the loops
 */
public abstract class Understudy<T> {
    /** The size of the memory that the loops are rehearsed on. */
    protected static final int SCRATCH_BYTES = 1 << 14;

    private static final long PATIENCE = 1 << 20;

    private final long allowedNanos;
    private final AtomicLong work = new AtomicLong();
    private volatile @Nullable T ready;

    /** Takes a time for the job that optimised vector code stays well under, and scalar code does not. */
    protected Understudy(long allowedNanos) {
        this.allowedNanos = allowedNanos;
    }

    /** Creates the loops; only this may touch the Vector API. */
    protected abstract T create();

    /** Times a job on dummy data, in nanoseconds. */
    protected abstract long time(T loops, long scratch);

    /** Calls each of the loops so many times with nothing to do, directly from a loop. */
    protected abstract void callEmpty(T loops, long scratch, int times);

    /** Returns the loops if they are fast by now, for a job of so many elements. */
    public final @Nullable T loopsFor(long elements) {
        if (!Vectors.PRESENT || Kernel.policy() == Kernel.Policy.NEVER) {
            return null;
        }
        if (Kernel.policy() == Kernel.Policy.AT_ONCE) {
            return create();
        }
        if (work.get() < PATIENCE) {
            long before = work.getAndAdd(Math.min(elements, PATIENCE));
            if (before < PATIENCE && elements >= PATIENCE - before) {
                Warmer.submit(Audition::new);
            }
        }
        return ready;
    }

    private final class Audition extends Rehearsal {
        private final T loops = create();
        private final Chunk scratch = Chunk.take(SCRATCH_BYTES, true);

        private Audition() {
            super(allowedNanos);
        }

        @Override
        long time() {
            return Understudy.this.time(loops, scratch.address());
        }

        @Override
        void callEmpty(int times) {
            Understudy.this.callEmpty(loops, scratch.address(), times);
        }

        @Override
        void end(boolean becameFast) {
            scratch.release();
            if (becameFast) {
                ready = loops;
            }
        }
    }
}
