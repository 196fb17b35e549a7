package org.gatun.tensor.emit;

import java.util.function.Supplier;
import org.gatun.tensor.ir.Stage;
import org.jspecify.annotations.Nullable;

/**
 * The loop of one stage, over runs of adjacent elements.
 *
 * <p>It starts as scalar code. Vector API code is a hundred times slower than that until the JIT has optimised it, so a
 * kernel changes to its vector form only once it has done enough work and the {@link Warmer} has made that form fast.
 * Both forms give the same bits.
 */
public final class Kernel {
    /** When loops use their vector form; only tests change this. */
    public enum Policy {
        NEVER,
        WHEN_WARM,
        AT_ONCE
    }

    /** The scalar work, in elements times cost, that takes about as long as compiling the vector form. */
    private static final long FIRST_PATIENCE = 4_000_000;

    private static Policy policy = Policy.WHEN_WARM;

    final Stage stage;

    // Not a lambda, whose linking would cost milliseconds at start-up.
    private final Supplier<Rehearsal> rehearsal = new Supplier<>() {
        @Override
        public Rehearsal get() {
            return new KernelRehearsal(Kernel.this);
        }
    };

    private final Routine scalar;

    /** Adds in the order of the vector form, for the folds where the order can change the last bit. */
    private final @Nullable Routine scalarLanes;

    // These are read and written without a lock: a routine has no state, and a lost count only delays the change.
    private @Nullable Routine vector;
    private @Nullable Routine unproven;
    private long patience = FIRST_PATIENCE;
    private long work;

    Kernel(Stage stage) {
        this.stage = stage;
        this.scalar = Routines.define(stage, Routines.Form.SCALAR);
        this.scalarLanes = FoldShape.ordersItsLanes(stage) ? Routines.define(stage, Routines.Form.SCALAR_LANES) : null;
        this.work = stage.vectorizable() && Vectors.PRESENT ? 0 : Long.MIN_VALUE;
    }

    static Policy policy() {
        return policy;
    }

    public static void setPolicy(Policy newPolicy) {
        policy = newPolicy;
    }

    /** Processes {@code count} elements; {@code args} holds the streams' addresses and the scalars' bits. */
    public void run(long[] args, int count) {
        Routine fast = vector;
        if (fast != null && policy != Policy.NEVER) {
            finish(args, fast.run(args, 0, count), count);
        } else if (policy == Policy.AT_ONCE && stage.vectorizable() && Vectors.PRESENT) {
            finish(args, vectorForm().run(args, 0, count), count);
        } else {
            finish(args, scalarLanes == null ? 0 : scalarLanes.run(args, 0, count), count);
            account(count);
        }
    }

    private void finish(long[] args, int done, int count) {
        if (done < count) {
            scalar.run(args, done, count);
        }
    }

    private void account(int count) {
        if (count >= Long.BYTES && policy == Policy.WHEN_WARM) {
            work += (long) count * (stage.cost() + 1);
            if (work > patience) {
                work = Long.MIN_VALUE;
                Warmer.submit(rehearsal);
            }
        }
    }

    synchronized Routine vectorForm() {
        if (unproven == null) {
            unproven = Routines.define(stage, Routines.Form.VECTOR);
        }
        return unproven;
    }

    /** Takes the warmer's verdict. A form that did not become fast is tried again after much more work. */
    void warmed(boolean fast) {
        if (fast) {
            vector = vectorForm();
        } else {
            patience = Math.min(16 * patience, Long.MAX_VALUE / 32);
            work = 0;
        }
    }
}
