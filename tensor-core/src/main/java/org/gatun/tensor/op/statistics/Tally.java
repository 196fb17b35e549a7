package org.gatun.tensor.op.statistics;

import java.util.function.LongUnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.jspecify.annotations.Nullable;

/** Counts elements, or adds up their weights, by bin. */
final class Tally {
    private static final int GRAIN = 1 << 15;

    private Tally() {}

    static void requireWeights(String operation, Tensor t, @Nullable Tensor weights) {
        if (weights == null) return;
        RealReader.require(operation, "weights", weights);
        if (!weights.shape().equals(t.shape())) {
            throw new IllegalArgumentException(
                    "%s: weights of shape %s do not match %s; pass one weight for each element"
                            .formatted(operation, weights.shape(), t.shape()));
        }
    }

    /** Returns {@code INT64} counts or {@code FLOAT64} sums. An element whose bin does not exist is left out. */
    static Tensor of(Pins pins, long size, long bins, LongUnaryOperator binOf, @Nullable Tensor weights) {
        return weights == null
                ? count(pins, size, bins, binOf)
                : weigh(pins, size, bins, binOf, RealReader.of(pins, weights));
    }

    private static Tensor count(Pins pins, long size, long bins, LongUnaryOperator binOf) {
        Tensor counts = Tensor.zeros(DType.INT64, bins);
        long output = pins.address(counts);
        Split spans = Split.of(size, Math.max(GRAIN, 4 * bins));
        // The padding keeps the tables of different threads on different cache lines.
        long stride = Long.BYTES * bins + 128;
        long tables = pins.scratch(stride * (spans.count() - 1));
        Raw.zero(tables, stride * (spans.count() - 1));
        spans.run((span, from, to) -> {
            long table = span == 0 ? output : tables + (span - 1) * stride + 64;
            for (long i = from; i < to; i++) {
                long bin = binOf.applyAsLong(i);
                if (bin >= 0 && bin < bins) add(table, bin, 1);
            }
        });
        for (int span = 1; span < spans.count(); span++) {
            for (long bin = 0; bin < bins; bin++) {
                add(output, bin, Raw.getLong(tables + (span - 1) * stride + 64 + Long.BYTES * bin));
            }
        }
        return counts;
    }

    private static void add(long table, long bin, long count) {
        Raw.setLong(table + Long.BYTES * bin, Raw.getLong(table + Long.BYTES * bin) + count);
    }

    // One thread, so that the sums do not depend on how many there are.
    private static Tensor weigh(Pins pins, long size, long bins, LongUnaryOperator binOf, RealReader weights) {
        Tensor sums = Tensor.zeros(DType.FLOAT64, bins);
        long output = pins.address(sums);
        for (long i = 0; i < size; i++) {
            long bin = binOf.applyAsLong(i);
            long sum = output + Double.BYTES * bin;
            if (bin >= 0 && bin < bins) Raw.setDouble(sum, Raw.getDouble(sum) + weights.doubleAt(i));
        }
        return sums;
    }
}
