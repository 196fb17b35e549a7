package org.gatun.learn.train;

import java.util.HashMap;
import java.util.Map;
import org.gatun.learn.nn.Conv2d;
import org.gatun.learn.nn.Dropout;
import org.gatun.learn.nn.Flatten;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.nn.LayerNorm;
import org.gatun.learn.nn.Linear;
import org.gatun.learn.nn.Losses;
import org.gatun.learn.nn.MaxPool2d;
import org.gatun.learn.nn.ReLU;
import org.gatun.learn.nn.Sequential;
import org.gatun.learn.optim.Optimizer;
import org.gatun.learn.optim.Schedule;
import org.gatun.learn.optim.UpdateRule;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** A small network with every kind of state, which learns whether the top of an image is brighter than its bottom. */
record Classifier(Layer model, Optimizer optimizer) {
    static final Tensor IMAGES = Rng.seeded(8).normal(DType.FLOAT32, 100, 1, 4, 4);
    static final Tensor LABELS = IMAGES.slice(":, :, :2")
            .sum(1, 2, 3)
            .greater(IMAGES.slice(":, :, 2:").sum(1, 2, 3))
            .astype(DType.INT64);

    static Classifier of(long seed, UpdateRule rule) {
        Rng rng = Rng.seeded(seed);
        Layer model = Sequential.of(
                new Conv2d(1, 4, 3, rng).withPadding(1),
                new ReLU(),
                new MaxPool2d(2),
                new Flatten(),
                new LayerNorm(16),
                new Dropout(0.1, rng),
                new Linear(16, 2, rng));
        Optimizer optimizer = new Optimizer(model, rule);
        optimizer.setSchedule(Schedule.cosine(400));
        return new Classifier(model, optimizer);
    }

    Classifier trainUntil(long step) {
        Batches.of(16, IMAGES, LABELS)
                .shuffled(9)
                .forSteps(
                        optimizer.steps(),
                        step,
                        batch -> optimizer.minimize(Losses.crossEntropy(model.forward(batch.get(0)), batch.get(1))));
        return this;
    }

    Map<String, Tensor> snapshot() {
        Map<String, Tensor> copies = new HashMap<>(Checkpoint.stateDict(model, optimizer));
        copies.replaceAll((name, tensor) -> tensor.copy());
        return copies;
    }
}
