package org.gatun.learn.state;

import java.util.function.Function;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** A random generator whose position lives in a tensor, so that a checkpoint saves and restores it like a weight. */
public record RandomStream(Tensor state) {
    /** Returns a stream of its own, split off {@code parent}. */
    public static RandomStream spawnedFrom(Rng parent) {
        Rng.State start = parent.spawn().state();
        return new RandomStream(Tensor.of(new long[] {start.seed(), start.counter()}));
    }

    /** Returns what {@code sampler} draws, and moves past it. */
    public <T> T draw(Function<Rng, T> sampler) {
        Rng rng = Rng.restore(new Rng.State(state.getLong(0), state.getLong(1)));
        T sample = sampler.apply(rng);
        state.setLong(rng.state().counter(), 1);
        return sample;
    }
}
