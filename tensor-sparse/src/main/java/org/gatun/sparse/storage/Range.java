package org.gatun.sparse.storage;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** A slice of one axis: {@code count} indices from {@code start}, {@code step} apart. */
public record Range(long start, long step, long count) {
    public Range {
        // A step that is never taken may be too large to compute with.
        step = count > 1 ? step : 1;
    }

    boolean isAll(long extent) {
        return step == 1 && count == extent;
    }

    Tensor indices() {
        return Tensor.arange(count).multiply(step).add(start);
    }

    /** Returns which of the given indices the range holds. */
    Tensor contains(Tensor indices) {
        long last = start + (count - 1) * step;
        Tensor inside =
                indices.greaterEqual(step > 0 ? start : last).logicalAnd(indices.lessEqual(step > 0 ? last : start));
        return Math.abs(step) == 1
                ? inside
                : inside.logicalAnd(offsets(indices).remainder(step).equal(0));
    }

    /** Returns where in the range each of the given indices lies. */
    Tensor positions(Tensor indices) {
        return step == 1 ? offsets(indices) : offsets(indices).floorDivide(step);
    }

    private Tensor offsets(Tensor indices) {
        Tensor wide = indices.astype(DType.INT64);
        return wide.subtract(start, wide);
    }
}
