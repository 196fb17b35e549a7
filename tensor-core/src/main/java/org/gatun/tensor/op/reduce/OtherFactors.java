package org.gatun.tensor.op.reduce;

import java.util.stream.IntStream;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/**
 * The derivative of a product. It multiplies the running products from both ends: dividing the whole product by an
 * element instead would fail at zeros, and where the product underflows.
 */
final class OtherFactors {
    private static final Formula ARE_NORMAL = Formula.of((earlier, later, least) -> earlier.abs()
            .minimum(later.abs())
            .greaterEqual(least)
            .logicalAnd(earlier.multiply(later).isfinite())
            .all());

    /** In three steps, since the power itself may lie outside the range of doubles. */
    private static final Formula TIMES_POWER_OF_TWO = Formula.of((x, exponent, two) -> {
        Tensor whole = exponent.clip(-3000.0, 3000.0);
        Tensor third = whole.divide(3).trunc();
        Tensor step = two.pow(third);
        return x.multiply(step).multiply(step).multiply(two.pow(whole.subtract(third.multiply(2))));
    });

    private OtherFactors() {}

    /** Returns for each element the product of the others among the {@code count} that it is reduced with. */
    static Tensor along(Tensor x, Axes axes, long count) {
        if (x.size() == 0) {
            return x;
        }
        int[] reduced = axes.isNone() || axes.toArray().length > 0
                ? axes.toArray()
                : IntStream.range(0, x.ndim()).toArray();
        int[] leading = IntStream.range(0, reduced.length).toArray();
        Tensor moved = x.moveaxis(reduced, leading);
        return product(moved.reshape(count, -1))
                .reshape(moved.shape().toArray())
                .moveaxis(leading, reduced);
    }

    /** Returns, for each element of a matrix, the product of the others in its column. */
    private static Tensor product(Tensor x) {
        Tensor earlier = ofEarlier(x);
        Tensor later = ofLater(x);
        Tensor least = Tensor.scalar(x.dtype(), x.dtype().finfo().smallestNormal());
        return ARE_NORMAL.apply(earlier, later, least).getBoolean()
                ? earlier.multiply(later)
                : rescaled(x.astype(DType.FLOAT64));
    }

    /** Takes powers of two out of the factors, chosen so that every running product stays near 1, and puts them back. */
    private static Tensor rescaled(Tensor x) {
        Tensor two = Tensor.scalar(DType.FLOAT64, 2);
        Tensor running = x.abs().log2().nanToNum(0, 0, 0).cumulativeSum(0).round();
        Tensor exponents = running.subtract(shifted(running, 0));
        Tensor factors = TIMES_POWER_OF_TWO.apply(x, exponents.negative(), two);
        return TIMES_POWER_OF_TWO.apply(
                ofEarlier(factors).multiply(ofLater(factors)),
                running.slice("-1:").subtract(exponents),
                two);
    }

    private static Tensor ofEarlier(Tensor x) {
        return shifted(x, 1).cumulativeProd(0);
    }

    private static Tensor ofLater(Tensor x) {
        return ofEarlier(x.flip(0)).flip(0);
    }

    private static Tensor shifted(Tensor x, double first) {
        return x.slice(":-1").pad(new long[][] {{1, 0}, {0, 0}}, first);
    }
}
