package org.gatun.learn.autograd;

import java.util.function.Supplier;

/**
 * The no-gradient mode, in which the current thread records no graph.
 *
 * {@snippet :
 * Variable logits = Autograd.noGrad(() -> model.forward(input));
 * }
 */
public final class Autograd {
    private static final ScopedValue<Boolean> DISABLED = ScopedValue.newInstance();

    private Autograd() {}

    /** Returns what {@code body} computes while every function gives a constant. */
    public static <T> T noGrad(Supplier<T> body) {
        return ScopedValue.where(DISABLED, true).call(body::get);
    }

    /** Runs {@code body} while every function gives a constant. */
    public static void noGrad(Runnable body) {
        ScopedValue.where(DISABLED, true).run(body);
    }

    /** Returns whether this thread is outside every {@code noGrad}. */
    public static boolean isGradEnabled() {
        return !DISABLED.isBound();
    }
}
