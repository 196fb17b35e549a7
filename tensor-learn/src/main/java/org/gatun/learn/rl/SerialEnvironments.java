package org.gatun.learn.rl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** A batch of environments stepped one after another. */
final class SerialEnvironments implements VectorEnvironment {
    private static final String NAME = "VectorEnvironment";

    private final List<Environment> environments = new ArrayList<>();
    private final Spaces spaces;

    SerialEnvironments(int size, Supplier<? extends Environment> factory) {
        Require.count(NAME, "size", size);
        environments.add(factory.get());
        spaces = Spaces.of(NAME, environments.getFirst());
        while (environments.size() < size) {
            Environment next = factory.get();
            if (environments.contains(next)) {
                throw new IllegalArgumentException(
                        NAME + ": the factory returned one environment twice; make a new one in each call");
            }
            spaces.requireSame(NAME, Spaces.of(NAME, next));
            environments.add(next);
        }
    }

    @Override
    public int size() {
        return environments.size();
    }

    @Override
    public Shape observationShape() {
        return spaces.observation();
    }

    @Override
    public int actionCount() {
        return spaces.actions();
    }

    @Override
    public Tensor reset(long seed) {
        Rng seeds = Rng.seeded(seed);
        Tensor observations = Tensor.zeros(DType.FLOAT32, spaces.batchShape(size()));
        for (int i = 0; i < size(); i++) {
            put(observations, i, environments.get(i).reset(seeds.nextLong()));
        }
        return observations;
    }

    @Override
    public VectorStep step(Tensor actions) {
        Require.classIndices("step", "action", actions, size(), actionCount());
        Tensor observations = Tensor.zeros(DType.FLOAT32, spaces.batchShape(size()));
        Tensor reached = Tensor.zerosLike(observations);
        double[] rewards = new double[size()];
        boolean[] terminated = new boolean[size()];
        boolean[] truncated = new boolean[size()];
        for (int i = 0; i < size(); i++) {
            Environment environment = environments.get(i);
            Step step = environment.step((int) actions.getLong(i));
            // Copied before the reset, which may reuse the tensor.
            put(reached, i, step.observation());
            put(observations, i, step.done() ? environment.reset() : step.observation());
            rewards[i] = step.reward();
            terminated[i] = step.terminated();
            truncated[i] = step.truncated();
        }
        return new VectorStep(observations, reached, Tensor.of(rewards), Tensor.of(terminated), Tensor.of(truncated));
    }

    private void put(Tensor batch, int row, Tensor observation) {
        Spaces.requireShape(NAME, observation, spaces.observation());
        batch.select(0, row).copyFrom(observation.astype(DType.FLOAT32));
    }
}
