package org.gatun.learn.optim;

import java.util.Map;
import org.gatun.tensor.Tensor;

/** Applies an update rule to one tensor of weights, and holds the state that the rule keeps for it. */
sealed interface Updater permits SgdUpdater, AdamUpdater {
    static Updater of(UpdateRule rule, Tensor weights) {
        return switch (rule) {
            case Sgd sgd -> new SgdUpdater(sgd, weights);
            case Adam adam -> new AdamUpdater(adam, weights);
        };
    }

    void update(Tensor gradient, double learningRate);

    /** Returns the live state under PyTorch's names. */
    Map<String, Tensor> state();
}
