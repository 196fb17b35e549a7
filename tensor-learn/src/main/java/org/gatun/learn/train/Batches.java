package org.gatun.learn.train;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.Index;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * Cuts tensors into matching batches of rows, and runs each batch in a scope of its own. The order depends on the seed
 * and the epoch alone, so training can resume at any step.
 *
 * {@snippet :
 * Batches batches = Batches.of(128, images, labels).shuffled(42);
 * batches.forEpoch(0, batch -> optimizer.minimize(Losses.crossEntropy(model.forward(batch.get(0)), batch.get(1))));
 * }
 */
public final class Batches {
    private final int batchSize;
    private final List<Tensor> tensors;
    private final long rows;
    private final OptionalLong seed;
    private final boolean dropLast;

    private Batches(int batchSize, List<Tensor> tensors, OptionalLong seed, boolean dropLast) {
        this.batchSize = batchSize;
        this.tensors = tensors;
        this.rows = tensors.getFirst().size(0);
        this.seed = seed;
        this.dropLast = dropLast;
    }

    /** Batches the tensors along their first axis, in order, as views; the last batch may be smaller. */
    public static Batches of(int batchSize, Tensor... tensors) {
        Require.count("Batches", "batchSize", batchSize);
        Require.count("Batches", "the number of tensors", tensors.length);
        List<Tensor> all = List.of(tensors);
        if (all.stream().anyMatch(t -> t.ndim() == 0 || t.size(0) == 0 || t.size(0) != tensors[0].size(0))) {
            throw new IllegalArgumentException("Batches: the shapes are "
                    + all.stream().map(Tensor::shape).toList() + "; give them one number of rows, at least 1");
        }
        return new Batches(batchSize, all, OptionalLong.empty(), false);
    }

    /** Returns these batches as copies of rows drawn in a new order for each epoch. */
    public Batches shuffled(long seed) {
        return new Batches(batchSize, tensors, OptionalLong.of(seed), dropLast);
    }

    /** Returns these batches without a last one that is not full. */
    public Batches dropLast() {
        Require.atLeast("Batches.dropLast", "the number of rows", rows, batchSize);
        return new Batches(batchSize, tensors, seed, true);
    }

    /** Returns the number of batches in an epoch. */
    public long count() {
        return dropLast ? rows / batchSize : Math.ceilDiv(rows, batchSize);
    }

    /** Passes each batch of an epoch, counted from 0, to {@code step}: one tensor for each that was given. */
    public void forEpoch(long epoch, Consumer<List<Tensor>> step) {
        Require.atLeast("Batches.forEpoch", "epoch", epoch, 0);
        run(epoch, 0, count(), step);
    }

    /** Runs the batches from {@code first} up to but excluding {@code end}, counted across epochs. */
    public void forSteps(long first, long end, Consumer<List<Tensor>> step) {
        Require.atLeast("Batches.forSteps", "first", first, 0);
        Require.atLeast("Batches.forSteps", "end", end, first);
        for (long epoch = first / count(); epoch * count() < end; epoch++) {
            long start = epoch * count();
            run(epoch, Math.max(0, first - start), Math.min(count(), end - start), step);
        }
    }

    private void run(long epoch, long first, long end, Consumer<List<Tensor>> step) {
        try (var _ = Scope.open()) {
            Tensor order = seed.isPresent() ? order(epoch) : null;
            for (long batch = first; batch < end; batch++) {
                Index range = Index.range(batch * batchSize, Math.min(rows, (batch + 1) * batchSize));
                try (var _ = Scope.open()) {
                    step.accept(tensors.stream()
                            .map(t -> order == null ? t.slice(range) : t.take(order.slice(range), 0))
                            .toList());
                }
            }
        }
    }

    private Tensor order(long epoch) {
        // Scrambled first, or epoch 1 of a seed would repeat epoch 0 of the next seed.
        return Rng.seeded(Rng.seeded(seed.orElseThrow()).nextLong() + epoch).permutation(rows);
    }
}
