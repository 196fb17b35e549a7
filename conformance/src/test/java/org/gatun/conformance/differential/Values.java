package org.gatun.conformance.differential;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Elements;
import org.gatun.testing.RandomTensors;

/** The range of values that a trial draws from. */
enum Values {
    /** Small and finite. */
    MODERATE,
    /** Moderate floats among which a few may be NaN or infinite; integers of any size. */
    HOLED,
    /** Every magnitude and every special value. */
    SPECIAL;

    private static final double[] HOLES = {Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};

    Tensor draw(RandomTensors tensors, DType dtype, long[] shape) {
        if (this == MODERATE || tensors.random().nextInt(3) == 0) {
            return tensors.values(dtype, shape);
        }
        if (this == SPECIAL || !(dtype.isFloating() || dtype.isComplex())) {
            return tensors.special(dtype, shape);
        }
        double[] parts = Elements.parts(tensors.values(dtype, shape));
        for (int holes = tensors.random().nextInt(4); holes > 0 && parts.length > 0; holes--) {
            parts[tensors.random().nextInt(parts.length)] =
                    HOLES[tensors.random().nextInt(HOLES.length)];
        }
        return Elements.fromParts(dtype, parts, shape);
    }
}
