package org.gatun.tensor.op.search;

import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.ElementOrder;

/** Look-ups in sorted vectors. */
public final class BinarySearch {
    private static final int GRAIN = 1 << 11;

    private BinarySearch() {}

    /** Where each element of the second operand belongs in the first: before its equals, or {@code after} them. */
    public record Searchsorted(boolean after) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            requireVector(x[0]);
            commonType(label(), x[0], x[1]);
            return TensorType.like(x[1], DType.INT64);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            return searchsorted(x[0], x[1], after);
        }
    }

    /** Whether each element of the first operand equals one of the second, or with {@code invert} equals none. */
    public record Isin(boolean invert) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            commonType(label(), x[0], x[1]);
            return TensorType.like(x[0], DType.BOOL);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            return isin(x[0], x[1], invert);
        }
    }

    private static Tensor searchsorted(Tensor sorted, Tensor values, boolean after) {
        DType dtype = commonType("searchsorted", sorted, values);
        if (mixesSigns(sorted, values)) {
            return Scope.compute(() -> {
                // A value with the top bit set lies beyond one end; the others are the same in both dtypes.
                boolean unsigned = sorted.dtype() == DType.UINT64;
                DType wide = unsigned ? DType.UINT64 : DType.INT64;
                Tensor inside = searchsorted(StridedTensor.cast(sorted, wide), values.astype(wide), after);
                return Tensor.where(
                        StridedTensor.cast(values, DType.INT64).less(0), unsigned ? 0 : sorted.size(), inside);
            });
        }
        try (Scope scope = Scope.open()) {
            KeyLookup.Answer answer = after ? KeyLookup.Answer.AFTER_EQUALS : KeyLookup.Answer.BEFORE_EQUALS;
            return scope.keep(
                    lookUp(StridedTensor.cast(values, dtype), StridedTensor.cast(sorted, dtype), answer, DType.INT64));
        }
    }

    /** Searches a vector that the indices {@code sorter} put in order. */
    public static Tensor searchsorted(Tensor unsorted, Tensor values, boolean after, Tensor sorter) {
        requireVector(unsorted);
        if (!sorter.dtype().isInteger() || !sorter.shape().equals(unsorted.shape())) {
            throw new IllegalArgumentException(
                    "searchsorted: a %s sorter of shape %s cannot order %s; pass the result of argsort"
                            .formatted(sorter.dtype(), sorter.shape(), unsorted.shape()));
        }
        return Scope.compute(() -> Engine.apply(new Searchsorted(after), unsorted.take(sorter, 0), values));
    }

    private static Tensor isin(Tensor values, Tensor members, boolean invert) {
        DType common = commonType("isin", values, members);
        try (Scope scope = Scope.open()) {
            boolean mixedSigns = mixesSigns(values, members);
            DType dtype = !mixedSigns ? common : values.dtype() == DType.UINT64 ? DType.UINT64 : DType.INT64;
            Tensor candidates =
                    mixedSigns ? members.get(members.astype(DType.INT64).greaterEqual(0)) : members;
            Tensor vector = StridedTensor.cast(candidates, dtype).reshape(-1);
            if (dtype != DType.STRING
                    && vector.size() > 0
                    && vector.size() <= 4 * FewMembers.AT_ONCE
                    && values.size() > Tiles.LENGTH) {
                return scope.keep(FewMembers.test(StridedTensor.cast(values, dtype), vector, invert));
            }
            Tensor sorted = vector.sort();
            KeyLookup.Answer answer = invert ? KeyLookup.Answer.ABSENT : KeyLookup.Answer.PRESENT;
            return scope.keep(lookUp(StridedTensor.cast(values, dtype), sorted, answer, DType.BOOL));
        }
    }

    private static Tensor lookUp(Tensor values, Tensor sorted, KeyLookup.Answer answer, DType dtype) {
        try (Pins pins = new Pins()) {
            ElementOrder comparison = ElementOrder.between(pins, values, sorted);
            Tensor result = StridedTensor.allocate(dtype, values.shape().toArray());
            long output = pins.address(result);
            long length = sorted.size();
            if (comparison instanceof ElementOrder.OfKeys keys) {
                new KeyLookup(keys, values.size(), length, answer, output).runAll(values.size(), GRAIN);
                return result;
            }
            Split.of(values.size(), GRAIN).run((_, from, to) -> {
                for (long i = from; i < to; i++) {
                    long at = position(comparison, i, length, answer == KeyLookup.Answer.AFTER_EQUALS);
                    if (dtype == DType.BOOL) {
                        boolean found = at < length && comparison.compare(i, at) == 0 && !comparison.isNan(i);
                        Raw.setByte(output + i, (byte) (found == (answer == KeyLookup.Answer.PRESENT) ? 1 : 0));
                    } else {
                        Raw.setLong(output + i * Long.BYTES, at);
                    }
                }
            });
            return result;
        }
    }

    private static long position(ElementOrder comparison, long value, long length, boolean after) {
        long low = 0;
        for (long high = length; low < high; ) {
            long middle = (low + high) >>> 1;
            if (comparison.compare(value, middle) >= (after ? 0 : 1)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** UINT64 and a signed type promote to FLOAT64, which would confuse neighbouring integers. */
    public static boolean mixesSigns(Tensor a, Tensor b) {
        return a.dtype().isInteger()
                && b.dtype().isInteger()
                && DType.resultType(a.dtype(), b.dtype()).isFloating();
    }

    private static void requireVector(Tensor sorted) {
        if (sorted.ndim() != 1) {
            throw new IllegalArgumentException(
                    "searchsorted: cannot search shape " + sorted.shape() + "; pass a sorted vector");
        }
    }

    private static DType commonType(String operation, Tensor a, Tensor b) {
        if (a.dtype() == b.dtype()) return a.dtype();
        if (a.dtype() == DType.STRING || b.dtype() == DType.STRING) {
            throw new IllegalArgumentException(
                    "%s: cannot compare %s with %s; pass two STRING tensors or two numeric ones"
                            .formatted(operation, a.dtype(), b.dtype()));
        }
        return DType.resultType(a.dtype(), b.dtype());
    }
}
