package org.gatun.learn.optim;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** Adam on one tensor: one fused loop, in place, for each of the two averages and for the weights. */
final class AdamUpdater implements Updater {
    private static final Formula AVERAGE =
            Formula.of((m, g, share) -> m.add(g.subtract(m).multiply(share)));
    private static final Formula AVERAGE_SQUARE =
            Formula.of((v, g, share) -> v.add(g.square().subtract(v).multiply(share)));
    private static final Formula DESCEND = Formula.of(6, x -> descend(x[0], x[1], x[2], x[3], x[4], x[5]));

    private final Adam rule;
    private final Tensor weights;
    private final Tensor steps = Tensor.zeros(DType.INT64);
    private final Tensor average;
    private final Tensor averageSquare;

    AdamUpdater(Adam rule, Tensor weights) {
        this.rule = rule;
        this.weights = weights;
        this.average = Tensor.zerosLike(weights);
        this.averageSquare = Tensor.zerosLike(weights);
    }

    @Override
    public void update(Tensor gradient, double learningRate) {
        Tensor g = rule.decoupled || rule.weightDecay == 0
                ? gradient
                : SgdUpdater.ADD_SCALED.apply(gradient, weights, scalar(rule.weightDecay));
        long step = steps.getLong() + 1;
        // Both bias corrections are folded into the rate and epsilon. StrictMath keeps them the same in every run.
        double firstCorrection = 1 - StrictMath.pow(rule.beta1, (double) step);
        double secondCorrection = Math.sqrt(1 - StrictMath.pow(rule.beta2, (double) step));
        AVERAGE.applyInto(average, average, g, scalar(1 - rule.beta1));
        AVERAGE_SQUARE.applyInto(averageSquare, averageSquare, g, scalar(1 - rule.beta2));
        DESCEND.applyInto(
                weights,
                weights,
                average,
                averageSquare,
                scalar(rule.decoupled ? 1 - learningRate * rule.weightDecay : 1),
                scalar(learningRate * secondCorrection / firstCorrection),
                scalar(rule.epsilon * secondCorrection));
        steps.setLong(step);
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new LinkedHashMap<>();
        state.put("step", steps);
        state.put("exp_avg", average);
        state.put("exp_avg_sq", averageSquare);
        return state;
    }

    private static Tensor descend(Tensor w, Tensor m, Tensor v, Tensor shrink, Tensor rate, Tensor epsilon) {
        return w.multiply(shrink).subtract(m.multiply(rate).divide(v.sqrt().add(epsilon)));
    }

    private Tensor scalar(double value) {
        return Tensor.scalar(weights.dtype(), value);
    }
}
