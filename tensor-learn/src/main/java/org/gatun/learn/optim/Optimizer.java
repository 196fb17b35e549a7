package org.gatun.learn.optim;

import static org.gatun.linalg.Linalg.vectorNorm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.checks.Require;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.state.StateDicts;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * Updates parameters from their gradients. Its state is allocated at construction, in the current scope.
 *
 * {@snippet :
 * Optimizer optimizer = new Optimizer(model, Adam.of(1e-3));
 * try (Scope step = Scope.open()) {
 *     optimizer.minimize(Losses.crossEntropy(model.forward(images), labels));
 * }
 * }
 */
public final class Optimizer {
    private static final Formula SUM_OF_SQUARES = Formula.of(g -> g.square().sum());

    /** A smaller sum may have lost squares of floats to underflow. */
    private static final double SMALLEST_TRUSTED_SUM = 1e-30;

    private record Slot(String name, Variable parameter, Updater updater) {}

    private final List<Slot> slots = new ArrayList<>();
    private final Tensor steps = Tensor.zeros(DType.INT64);
    private final Tensor baseRate;
    private Schedule schedule = Schedule.constant();

    /** Optimises the parameters of a model. */
    public Optimizer(Layer model, UpdateRule rule) {
        this(model.namedParameters(), rule);
    }

    /** Optimises named parameters. One that is listed twice is updated once, and constants are left alone. */
    public Optimizer(Map<String, Variable> parameters, UpdateRule rule) {
        Set<Variable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        // Sorted, because the order of a sum of norms shows in its last digits and Map.of changes order between runs.
        new TreeMap<>(parameters).forEach((name, parameter) -> {
            if (parameter.requiresGrad() && seen.add(parameter)) {
                requireTrainable(name, parameter);
                slots.add(new Slot(name, parameter, Updater.of(rule, parameter.value())));
            }
        });
        if (slots.isEmpty()) {
            throw new IllegalArgumentException("Optimizer: there are no parameters; make them with Variable.parameter"
                    + " and list a model's layers in namedChildren()");
        }
        baseRate = Tensor.scalar(DType.FLOAT64, rule.learningRate());
    }

    /** Takes one whole step on a loss: {@link #zeroGrad}, its backward pass and {@link #step}. Returns the loss. */
    public double minimize(Variable loss) {
        zeroGrad();
        loss.backward();
        double value = loss.item();
        step();
        return value;
    }

    /** Forgets the gradients of all parameters. */
    public void zeroGrad() {
        slots.forEach(slot -> slot.parameter.zeroGrad());
    }

    /**
     * Updates every parameter that has a gradient.
     *
     * @throws ArithmeticException with nothing changed, if a gradient is NaN or so large that its square overflows
     */
    public void step() {
        double rate = learningRate();
        try (var _ = Scope.open()) {
            for (Slot slot : withGradients()) {
                if (!Double.isFinite(SUM_OF_SQUARES.apply(slot.parameter.grad()).getDouble())) {
                    throw notFinite("step", slot);
                }
            }
            withGradients().forEach(slot -> slot.updater.update(slot.parameter.grad(), rate));
        }
        steps.setLong(steps() + 1);
    }

    /** Scales the gradients so that their joint Euclidean norm is at most {@code maxNorm}; returns the norm before. */
    public double clipGradNorm(double maxNorm) {
        Require.positive("clipGradNorm", "maxNorm", maxNorm);
        double norm = gradientNorm();
        double scale = maxNorm / (norm + 1e-6);
        if (scale < 1) {
            for (Slot slot : withGradients()) {
                Tensor gradient = slot.parameter.grad();
                if (scale >= Float.MIN_NORMAL) {
                    gradient.multiply(scale, gradient);
                } else {
                    // The factor itself would underflow.
                    double root = Math.sqrt(maxNorm) / Math.sqrt(norm + 1e-6);
                    gradient.multiply(root, gradient).multiply(root, gradient);
                }
            }
        }
        return norm;
    }

    /** Limits every element of the gradients to [-limit, limit]. */
    public void clipGradValue(double limit) {
        Require.positive("clipGradValue", "limit", limit);
        try (var _ = Scope.open()) {
            for (Slot slot : withGradients()) {
                Tensor gradient = slot.parameter.grad();
                gradient.copyFrom(gradient.clip(-limit, limit));
            }
        }
    }

    /** Returns the number of steps taken. */
    public long steps() {
        return steps.getLong();
    }

    /** Returns the rate that the next step will use: the base rate times the schedule's factor. */
    public double learningRate() {
        return Require.nonNegative(
                "Optimizer", "the scheduled learning rate", baseRate.getDouble() * schedule.factor(steps()));
    }

    /** Replaces the base rate. */
    public void setLearningRate(double learningRate) {
        baseRate.setDouble(Require.nonNegative("setLearningRate", "the learning rate", learningRate));
    }

    /** Scales the base rate by a function of {@link #steps()} from now on. */
    public void setSchedule(Schedule schedule) {
        this.schedule = Objects.requireNonNull(schedule, "schedule");
    }

    /** Returns the live state: {@code step}, {@code lr} and entries such as {@code state.0.weight.exp_avg}. */
    public Map<String, Tensor> stateDict() {
        Map<String, Tensor> state = new LinkedHashMap<>();
        state.put("step", steps);
        state.put("lr", baseRate);
        slots.forEach(slot -> StateDicts.putAll(state, "state." + slot.name, slot.updater.state()));
        return state;
    }

    /** Copies state in. Unless all names and shapes fit and all values are finite, it throws and changes nothing. */
    public void loadStateDict(Map<String, Tensor> state) {
        StateDicts.restore("loadStateDict", stateDict(), state);
    }

    private double gradientNorm() {
        try (var _ = Scope.open()) {
            double sum = 0;
            for (Slot slot : withGradients()) {
                sum += SUM_OF_SQUARES.apply(slot.parameter.grad()).getDouble();
            }
            if (sum >= SMALLEST_TRUSTED_SUM && Double.isFinite(sum)) {
                return Math.sqrt(sum);
            }
            // Exploding gradients are what clipping is for, so squares that left their dtype's range get a second try.
            double norm = 0;
            for (Slot slot : withGradients()) {
                norm = Math.hypot(
                        norm,
                        vectorNorm(slot.parameter.grad().astype(DType.FLOAT64)).getDouble());
                if (!Double.isFinite(norm)) {
                    throw notFinite("clipGradNorm", slot);
                }
            }
            return norm;
        }
    }

    private List<Slot> withGradients() {
        List<Slot> reached = new ArrayList<>(slots);
        reached.removeIf(slot -> !slot.parameter.hasGrad());
        return reached;
    }

    private static ArithmeticException notFinite(String operation, Slot slot) {
        return new ArithmeticException(operation + ": the gradient of " + slot.name + " is NaN or overflows, and no"
                + " weight was changed; check the inputs, clip the gradients or lower the learning rate");
    }

    private static void requireTrainable(String name, Variable parameter) {
        Tensor value = parameter.value();
        if (!parameter.isParameter() || value.isReadOnly()) {
            throw new IllegalArgumentException("Optimizer: " + name
                    + " is read-only or computed from other variables; use Variable.parameter(tensor.copy())");
        }
        if (value.dtype() != DType.FLOAT32 && value.dtype() != DType.FLOAT64) {
            throw new IllegalArgumentException("Optimizer: " + name + " is " + value.dtype()
                    + ", in which small updates vanish; keep the parameter in FLOAT32 and cast it in forward");
        }
    }
}
