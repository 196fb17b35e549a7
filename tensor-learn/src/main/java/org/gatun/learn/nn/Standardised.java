package org.gatun.learn.nn;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/**
 * Samples given zero mean and unit variance along some axes.
 *
 * @param z the deviations from each sample's mean, times its scale
 * @param scale {@code 1 / sqrt(variance + epsilon)}; {@code FLOAT64} if the samples' own dtype may not hold it
 */
record Standardised(Tensor z, Tensor scale, Axes axes) {
    /** The rounding error of a mean this many deviations from zero costs {@code z} ten bits. */
    private static final double FARTHEST_MEAN = 1024;

    private static final Formula STANDARDISE =
            Formula.of((x, mean, scale) -> x.subtract(mean).multiply(scale));
    private static final Formula IS_ORDINARY = Formula.of((mean, scale, largest) -> scale.greater(0)
            .logicalAnd(scale.lessEqual(largest))
            .logicalAnd(mean.abs().multiply(scale).lessEqual(FARTHEST_MEAN)));
    private static final Formula PROJECT =
            Formula.of((g, z, mean, along) -> g.subtract(mean).subtract(z.multiply(along)));

    /** Standardises along kept axes, at any magnitude. */
    static Standardised of(Tensor x, Axes axes, double epsilon) {
        Tensor mean = x.mean(axes);
        Tensor scale = x.var(axes, 0).add(epsilon).rsqrt();
        Tensor z = STANDARDISE.apply(x, mean, scale);
        Tensor largest =
                Tensor.scalar(scale.dtype(), 1 / Math.sqrt(scale.dtype().finfo().smallestNormal()));
        Tensor isOrdinary = IS_ORDINARY.apply(mean, scale, largest);
        if (x.size() == 0 || isOrdinary.all().getBoolean()) {
            return new Standardised(z, scale, axes);
        }
        Standardised careful = rescaled(x.astype(DType.FLOAT64), axes, epsilon);
        return new Standardised(
                Tensor.where(isOrdinary, z, careful.z.astype(z.dtype())),
                Tensor.where(isOrdinary, scale, careful.scale),
                axes);
    }

    /** Turns the gradient of {@code z} into that of the samples. */
    Tensor gradientOfInput(Tensor g) {
        return PROJECT.apply(g, z, g.mean(axes), g.multiply(z).mean(axes)).multiply(scale);
    }

    /** Maps each sample into [-1, 0] first. Halving keeps the width of its range from overflowing. */
    private static Standardised rescaled(Tensor x, Axes axes, double epsilon) {
        Tensor halves = x.multiply(0.5);
        Tensor offsets = halves.subtract(halves.max(axes));
        Tensor floor = Tensor.scalar(DType.FLOAT64, Math.sqrt(epsilon) / 2);
        Tensor unit = offsets.min(axes).negative().maximum(floor);
        Tensor mapped = offsets.divide(unit);
        Tensor scale = mapped.var(axes, 0).add(floor.divide(unit).square()).rsqrt();
        return new Standardised(
                STANDARDISE.apply(mapped, mapped.mean(axes), scale),
                scale.multiply(0.5).divide(unit),
                axes);
    }
}
