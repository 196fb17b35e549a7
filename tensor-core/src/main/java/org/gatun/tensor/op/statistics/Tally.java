package org.gatun.tensor.op.statistics;

import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.TensorType;
import org.jspecify.annotations.Nullable;

/**
 * Counts elements as {@code INT64}, or adds up their weights as {@code FLOAT64}, by bin. The operands are the elements,
 * whatever describes the bins, and last any weights. An element whose bin does not exist is left out.
 *
 * @param binner pins the operands, and gives the bin of the element at a position in C order
 */
record Tally(String label, long bins, boolean weighted, BiFunction<Pins, Tensor[], LongUnaryOperator> binner)
        implements Op.Single {
    private static final int GRAIN = 1 << 15;

    static void requireWeights(String operation, Tensor t, @Nullable Tensor weights) {
        if (weights == null) return;
        RealReader.require(operation, "weights", weights);
        if (!weights.shape().equals(t.shape())) {
            throw new IllegalArgumentException(
                    "%s: weights of shape %s do not match %s; pass one weight for each element"
                            .formatted(operation, weights.shape(), t.shape()));
        }
    }

    static Tensor of(
            String label,
            long bins,
            @Nullable Tensor weights,
            BiFunction<Pins, Tensor[], LongUnaryOperator> binner,
            Tensor... operands) {
        Tensor[] x =
                Stream.concat(Stream.of(operands), Stream.ofNullable(weights)).toArray(Tensor[]::new);
        return Engine.apply(new Tally(label, bins, weights != null, binner), x);
    }

    @Override
    public TensorType check(Tensor[] x) {
        return new TensorType(weighted ? DType.FLOAT64 : DType.INT64, bins);
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        try (Pins pins = new Pins()) {
            LongUnaryOperator binOf = binner.apply(pins, x);
            return weighted
                    ? weigh(pins, x[0].size(), bins, binOf, RealReader.of(pins, x[x.length - 1]))
                    : count(pins, x[0].size(), bins, binOf);
        }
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
