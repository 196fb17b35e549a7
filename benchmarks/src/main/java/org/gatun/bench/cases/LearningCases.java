package org.gatun.bench.cases;

import static org.gatun.bench.Library.PYTORCH;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.bench.Workload;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.nn.Linear;
import org.gatun.learn.nn.Losses;
import org.gatun.learn.nn.ReLU;
import org.gatun.learn.nn.Sequential;
import org.gatun.learn.nn.Tanh;
import org.gatun.learn.optim.Adam;
import org.gatun.learn.optim.Optimizer;
import org.gatun.learn.optim.Sgd;
import org.gatun.learn.optim.UpdateRule;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/**
 * Whole training steps: forward, cross-entropy, backward and update. The inputs are a batch, its labels and each layer's
 * weight and bias.
 */
final class LearningCases implements Family {
    /** Steps taken in the set-up, so that the loss that is compared depends on the gradients and the updates. */
    private static final int FIRST_STEPS = 5;

    /** A step runs through hundreds of methods and some thirty loops, which the JIT needs seconds to compile. */
    private static final Duration REHEARSAL = Duration.ofSeconds(8);

    @Override
    public List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        for (UpdateRule rule : List.of(Adam.of(1e-3), Sgd.of(1e-2))) {
            cases.add(step(rule, new Tanh(), 64, 4, 64, 64, 2).target(PYTORCH, 3));
            cases.add(step(rule, new ReLU(), 128, 784, 256, 10).target(PYTORCH, 1));
        }
        return cases;
    }

    private static Case step(UpdateRule rule, Layer activation, int batch, int... widths) {
        List<Input> inputs = new ArrayList<>();
        inputs.add(Input.normal(1, batch, widths[0]));
        inputs.add(Input.integers(DType.INT64, 0, widths[widths.length - 1], 1, batch));
        for (int layer = 1; layer < widths.length; layer++) {
            int from = widths[layer - 1];
            int to = widths[layer];
            for (String part : List.of("weight", "bias")) {
                inputs.add(Input.of(
                        part + "-" + from + "-" + to,
                        () -> Objects.requireNonNull(new Linear(from, to, Rng.seeded(from))
                                .stateDict()
                                .get(part))));
            }
        }
        String network = Arrays.stream(widths).mapToObj(Integer::toString).collect(Collectors.joining("-"));
        String method = rule instanceof Adam ? "Adam" : "SGD";
        String function = activation.getClass().getSimpleName();
        return new Case(
                        (method + "-" + function).toLowerCase(Locale.ROOT) + "/" + network,
                        "training step, %s with %s, batch %s, %s".formatted(network, function, batch, method))
                .inputs(inputs.toArray(Input[]::new))
                .gatun(in -> {
                    Workload.inScope(prepare(rule, activation, in)).rehearse(REHEARSAL);
                    return prepare(rule, activation, in);
                })
                .tolerance(1e-3, 0);
    }

    private static Callable<Tensor> prepare(UpdateRule rule, Layer activation, List<Tensor> in) throws Exception {
        List<Layer> layers = new ArrayList<>();
        for (int i = 2; i < in.size(); i += 2) {
            layers.add(new Linear(
                    Variable.parameter(in.get(i).copy()),
                    Variable.parameter(in.get(i + 1).copy())));
            layers.add(activation);
        }
        layers.removeLast();
        Layer model = Sequential.of(layers);
        Optimizer optimizer = new Optimizer(model, rule);
        Callable<Tensor> step = () -> {
            Variable loss = Losses.crossEntropy(model.forward(in.get(0)), in.get(1));
            optimizer.minimize(loss);
            return loss.value();
        };
        for (int i = 0; i < FIRST_STEPS; i++) {
            step.call();
        }
        return step;
    }
}
