package org.gatun.bench.pytorch;

import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.training.GradientCollector;
import ai.djl.training.optimizer.Optimizer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;

/** Training steps on PyTorch's own autograd and operators, without the overhead of DJL's blocks and trainer. */
public final class LearningTwins implements Twins {
    /** As many as Gatun takes in its set-up. They also put Adam's state outside the scopes of the timed calls. */
    private static final int FIRST_STEPS = 5;

    /** Long enough for the JIT to compile DJL's side of a step. */
    private static final Duration REHEARSAL = Duration.ofSeconds(4);

    /** Updates one weight and zeroes its gradient. */
    private interface Update {
        void apply(int index, NDArray weight);
    }

    @Override
    public Map<String, Workload.Factory> workloads() {
        return Map.of(
                "adam-tanh", step(LearningTwins::adam, NDArray::tanh),
                "adam-relu", step(LearningTwins::adam, Activation::relu),
                "sgd-tanh", step(LearningTwins::sgd, NDArray::tanh),
                "sgd-relu", step(LearningTwins::sgd, Activation::relu));
    }

    private static Update adam() {
        Optimizer adam = Optimizer.adam().build();
        return (index, weight) -> adam.update(Integer.toString(index), weight, weight.getGradient());
    }

    private static Update sgd() {
        return (_, weight) -> {
            weight.subi(weight.getGradient().muli(1e-2f));
            JniUtils.zeroGrad((PtNDArray) weight);
        };
    }

    private static Workload.Factory step(Supplier<Update> method, UnaryOperator<NDArray> activation) {
        Workload.Factory fresh = untrained(method, activation);
        return inputs -> {
            fresh.prepare(inputs).rehearse(REHEARSAL);
            return fresh.prepare(inputs);
        };
    }

    private static Workload.Factory untrained(Supplier<Update> method, UnaryOperator<NDArray> activation) {
        return Torch.twin((_, in) -> {
            List<NDArray> weights = in.subList(2, in.size());
            weights.forEach(weight -> weight.setRequiresGradient(true));
            NDArray labels = in.get(1).expandDims(1);
            Update update = method.get();
            Callable<NDArray> step = () -> {
                NDArray loss;
                try (GradientCollector collector = Engine.getInstance().newGradientCollector()) {
                    NDArray x = in.get(0);
                    for (int i = 0; i < weights.size(); i += 2) {
                        x = Linear.linear(i == 0 ? x : activation.apply(x), weights.get(i), weights.get(i + 1))
                                .singletonOrThrow();
                    }
                    loss = x.logSoftmax(1).gather(labels, 1).mean().neg();
                    collector.backward(loss);
                }
                // The mode belongs to the thread, and DJL turns it off only on the one that loaded it.
                JniUtils.setGradMode(false);
                for (int i = 0; i < weights.size(); i++) {
                    update.apply(i, weights.get(i));
                }
                return loss;
            };
            for (int i = 0; i < FIRST_STEPS; i++) {
                step.call();
            }
            return step;
        });
    }
}
