package org.gatun.tensor;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import org.gatun.tensor.op.random.Draws;
import org.gatun.tensor.op.random.Shuffles;
import org.gatun.tensor.op.random.SplitMix;
import org.gatun.tensor.op.random.WeightedDraws;

/**
 * A source of random tensors. The same seed and calls give the same values on every machine, at any thread count and
 * in later releases.
 *
 * {@snippet :
 * Rng rng = Rng.seeded(42);
 * Tensor weights = rng.normal(DType.FLOAT32, 784, 10);
 * }
 *
 * <p>The generator is SplitMix64, driven by a counter that each drawn element advances by one; a refused call leaves
 * it alone. Threads may share an instance, though the order of their calls then decides who gets which values. It is
 * not for cryptography.
 */
public final class Rng {
    /**
     * All that an {@code Rng} needs to resume exactly.
     *
     * @param seed the seed that it was made with
     * @param counter how many elements it has drawn
     */
    public record State(long seed, long counter) {}

    private final AtomicReference<State> state;

    // Not a method reference, whose linking would cost milliseconds at start-up.
    private final LongFunction<SplitMix> words = new LongFunction<>() {
        @Override
        public SplitMix apply(long count) {
            return reserve(count);
        }
    };

    private Rng(State state) {
        this.state = new AtomicReference<>(Objects.requireNonNull(state, "state"));
    }

    /** Returns a generator at the start of the stream for {@code seed}. */
    public static Rng seeded(long seed) {
        return new Rng(new State(seed, 0));
    }

    /** Returns a generator that continues from a saved {@link #state()}. */
    public static Rng restore(State state) {
        return new Rng(state);
    }

    /** Returns the current state, for a checkpoint. */
    public State state() {
        return Objects.requireNonNull(state.get());
    }

    /** Makes this generator continue from a saved {@link #state()}. */
    public void setState(State saved) {
        state.set(Objects.requireNonNull(saved, "state"));
    }

    /** Returns an independent generator seeded from this one, as for another thread or worker. */
    public Rng spawn() {
        return seeded(nextLong());
    }

    /** Draws 64 random bits. */
    public long nextLong() {
        return reserve(1).at(0);
    }

    /** Draws one number from {@code [0, 1)}. */
    public double nextDouble() {
        return SplitMix.fraction(nextLong());
    }

    /** Draws real floats uniformly from {@code [0, 1)}. */
    public Tensor uniform(DType dtype, long... shape) {
        return Draws.uniform(words, dtype, 0, 1, shape);
    }

    /** Draws real floats uniformly from {@code [low, high)}, the bounds being rounded to {@code dtype}. */
    public Tensor uniform(DType dtype, double low, double high, Shape shape) {
        return Draws.uniform(words, dtype, low, high, shape.toArray());
    }

    /** Draws real floats from the standard normal distribution. */
    public Tensor normal(DType dtype, long... shape) {
        return Draws.normal(words, dtype, 0, 1, shape);
    }

    /** Draws real floats from the normal distribution with this mean and standard deviation. */
    public Tensor normal(DType dtype, double mean, double std, Shape shape) {
        return Draws.normal(words, dtype, mean, std, shape.toArray());
    }

    /** Draws {@code INT64} values uniformly from {@code [low, high)}. */
    public Tensor integers(long low, long high, long... shape) {
        return integers(DType.INT64, low, high, shape);
    }

    /** Draws integers uniformly from {@code [low, high)}; the values do not depend on {@code dtype}. */
    public Tensor integers(DType dtype, long low, long high, long... shape) {
        return Draws.integers(words, dtype, low, high, shape);
    }

    /** Draws {@code BOOL} values that are true with probability {@code p}. */
    public Tensor bernoulli(double p, long... shape) {
        return Draws.bernoulli(words, p, shape);
    }

    /** Draws one {@code BOOL} for each probability in {@code p}. */
    public Tensor bernoulli(Tensor p) {
        return Draws.bernoulli(words, p);
    }

    /**
     * Draws one {@code INT64} class from each lane of {@code weights} along the last axis, which the result lacks.
     * Weights are probabilities that need not sum to 1, not logits.
     */
    public Tensor categorical(Tensor weights) {
        return WeightedDraws.categorical("categorical", words, weights);
    }

    /** Draws as {@link #categorical(Tensor)} does, {@code count} times from each lane, along a new last axis. */
    public Tensor categorical(Tensor weights, long count) {
        return WeightedDraws.categorical("categorical", words, weights, count);
    }

    /** Returns the integers from 0 to {@code n - 1} in random order. */
    public Tensor permutation(long n) {
        if (n < 0) {
            throw new IllegalArgumentException("permutation: cannot order " + n + " items; give a count >= 0");
        }
        return Shuffles.distinct(words, n, n);
    }

    /** Returns a copy of {@code items} shuffled along its first axis. */
    public Tensor permutation(Tensor items) {
        long n = length("permutation", items);
        return Scope.compute(() -> items.take(permutation(n), 0));
    }

    /** Draws {@code count} integers below {@code n}, which are distinct unless {@code replace} is true. */
    public Tensor choice(long n, long count, boolean replace) {
        requireChoice(n, count, replace);
        return replace && n > 0 ? integers(0, n, count) : Shuffles.distinct(words, n, count);
    }

    /** Draws as {@link #choice(long, long, boolean)} does, in proportion to {@code n} weights. */
    public Tensor choice(long n, long count, boolean replace, Tensor weights) {
        requireChoice(n, count, replace);
        if (weights.ndim() != 1 || weights.size() != n) {
            throw new IllegalArgumentException(
                    "choice: weights of shape " + weights.shape() + " for " + n + " items; give one weight to each");
        }
        return replace
                ? WeightedDraws.categorical("choice", words, weights, count)
                : WeightedDraws.distinct(words, weights, count);
    }

    /** Draws {@code count} slices from the first axis of {@code items}. */
    public Tensor choice(Tensor items, long count, boolean replace) {
        long n = length("choice", items);
        return Scope.compute(() -> items.take(choice(n, count, replace), 0));
    }

    /** Draws {@code count} slices from the first axis of {@code items}, in proportion to {@code weights}. */
    public Tensor choice(Tensor items, long count, boolean replace, Tensor weights) {
        long n = length("choice", items);
        return Scope.compute(() -> items.take(choice(n, count, replace, weights), 0));
    }

    @Override
    public String toString() {
        State now = state();
        return "Rng[seed=" + now.seed() + ", counter=" + now.counter() + "]";
    }

    private SplitMix reserve(long count) {
        while (true) {
            State before = state();
            if (state.compareAndSet(before, new State(before.seed(), before.counter() + count))) {
                return SplitMix.of(before.seed(), before.counter());
            }
        }
    }

    private static long length(String op, Tensor items) {
        if (items.ndim() == 0) {
            throw new IllegalArgumentException(op + ": a 0-d tensor has no axis to draw from; pass a count instead");
        }
        return items.size(0);
    }

    private static void requireChoice(long n, long count, boolean replace) {
        if (n < 0 || count < 0 || (count > n && (n == 0 || !replace))) {
            throw new IllegalArgumentException("choice: cannot draw " + count + (replace ? "" : " distinct")
                    + " items from " + n + "; give counts >= 0, and draw more than there are only with replacement");
        }
    }
}
