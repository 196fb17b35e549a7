package org.gatun.spark;

import java.util.List;
import org.gatun.tensor.Tensor;

/**
 * A count, a mean, and the sum of squared deviations from that mean. Two are merged through the difference of their
 * means, so no large squares are ever subtracted from each other.
 */
interface CentredSummary extends Summary {
    /** Returns what one deviation adds to the sum. */
    Tensor square(Tensor deviation);

    @Override
    default void absorb(List<Tensor> total, List<Tensor> next) {
        double before = total.get(0).getDouble();
        double added = next.get(0).getDouble();
        double share = added / (before + added);
        Tensor mean = total.get(1);
        Tensor squares = total.get(2);
        Tensor shift = next.get(1).subtract(mean);
        total.get(0).setDouble(before + added);
        mean.add(shift.multiply(share), mean);
        squares.add(next.get(2), squares);
        squares.add(square(shift.multiply(Math.sqrt(before * share))), squares);
    }
}
