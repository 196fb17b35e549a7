package org.gatun.learn.autograd;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** The reductions of one variable along given axes, with their gradients. */
final class Reduction {
    private static final Formula EXP_OF_DIFFERENCE =
            Formula.of((x, y) -> Masks.difference(x, y).exp());
    private static final Formula IS_EXTREME = Formula.of((x, y) -> x.equal(y).logicalOr(x.isnan()));

    private final Variable input;
    private final Tensor x;
    private final Axes axes;

    Reduction(Variable input, Axes axes) {
        this.input = input;
        this.x = input.value();
        this.axes = axes;
    }

    Variable sum() {
        return Operation.of("sum", x.sum(axes)).gradient(input, this::spread).result();
    }

    Variable mean() {
        return Operation.of("mean", x.mean(axes))
                .gradient(input, g -> spread(g.divide(count())))
                .result();
    }

    Variable prod() {
        return Operation.of("prod", x.prod(axes))
                .gradient(input, g -> Masks.PRODUCT.apply(kept(g), productOfOthers()), x)
                .result();
    }

    Variable max() {
        return extreme("max", x.max(axes));
    }

    Variable min() {
        return extreme("min", x.min(axes));
    }

    Variable logsumexp() {
        Tensor y = x.logsumexp(axes);
        return Operation.of("logsumexp", y)
                .gradient(input, g -> shareInProportion(EXP_OF_DIFFERENCE.apply(x, kept(y)), g), x, y)
                .result();
    }

    Variable var(double correction) {
        return Operation.of("var", x.var(axes, correction))
                .gradient(input, g -> timesDeviations(g.multiply(2), correction), x)
                .result();
    }

    Variable std(double correction) {
        Tensor y = x.std(axes, correction);
        return Operation.of("std", y)
                .gradient(input, g -> timesDeviations(Masks.unless(y.equal(0), g.divide(y)), correction), x, y)
                .result();
    }

    private Tensor timesDeviations(Tensor g, double correction) {
        return x.subtract(kept(x.mean(axes))).multiply(kept(g.divide(Math.max(0, count() - correction))));
    }

    private Variable extreme(String name, Tensor y) {
        return Operation.of(name, y)
                .gradient(input, g -> shareAmong(IS_EXTREME.apply(x, kept(y)), g), x, y)
                .result();
    }

    private Tensor shareAmong(Tensor winners, Tensor g) {
        return Masks.onlyWhere(winners, kept(g.divide(winners.sum(axes).astype(g.dtype()))));
    }

    /**
     * The weights {@code exp(x - logsumexp(x))} need not sum to 1: equal infinities weigh 1 each, and so do masks such
     * as -1e9, beside which the logarithm of their count is rounded away.
     */
    private Tensor shareInProportion(Tensor weights, Tensor g) {
        return Masks.PRODUCT.applyInto(weights, weights, kept(Masks.unless(g.equal(0), g.divide(weights.sum(axes)))));
    }

    private Tensor productOfOthers() {
        if (x.size() == 0) {
            return x;
        }
        int[] reduced = reducedAxes();
        int[] leading = IntStream.range(0, reduced.length).toArray();
        Tensor moved = x.moveaxis(reduced, leading);
        Tensor others = OtherFactors.product(moved.reshape(count(), -1));
        return others.reshape(moved.shape().toArray()).moveaxis(leading, reduced);
    }

    private Tensor spread(Tensor g) {
        return kept(g).broadcastTo(x.shape().toArray());
    }

    /** Gives a reduced tensor the input's number of axes. */
    private Tensor kept(Tensor reduced) {
        long[] shape = x.shape().toArray();
        for (int axis : reducedAxes()) {
            shape[axis] = 1;
        }
        return reduced.reshape(shape);
    }

    private long count() {
        long count = 1;
        for (int axis : reducedAxes()) {
            count *= x.size(axis);
        }
        return count;
    }

    private int[] reducedAxes() {
        int[] named = axes.toArray();
        return named.length == 0 && !axes.isNone()
                ? IntStream.range(0, x.ndim()).toArray()
                : Arrays.stream(named)
                        .map(axis -> Math.floorMod(axis, x.ndim()))
                        .toArray();
    }
}
