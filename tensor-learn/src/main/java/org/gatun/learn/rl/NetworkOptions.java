package org.gatun.learn.rl;

import java.util.Objects;
import org.gatun.learn.checks.Require;
import org.gatun.learn.optim.UpdateRule;

/**
 * How an actor or a critic is built and trained.
 *
 * @param layers its hidden layers
 * @param optimizer its optimisation method
 * @param batchSize the number of events in each of its gradient steps
 */
public record NetworkOptions(LayerBuilder layers, UpdateRule optimizer, int batchSize) {
    /** Requires a batch size of at least 1. */
    public NetworkOptions {
        Objects.requireNonNull(layers, "layers");
        Objects.requireNonNull(optimizer, "optimizer");
        Require.count("NetworkOptions", "batchSize", batchSize);
    }
}
