package org.gatun.tensor.op.statistics;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyTable;
import org.jspecify.annotations.Nullable;

/**
 * Counts elements as {@code INT64}, or adds up their weights as {@code FLOAT64}, by bin. The operands are the elements,
 * whatever describes the bins, and last any weights. An element whose bin does not exist is left out.
 */
record Tally(String label, long bins, boolean weighted, Rule rule) implements Op.Single {
    /** Which {@link Binner} applies. */
    enum Rule {
        VALUES,
        EVEN,
        EDGES,
        EDGES_OF_OTHER_SIGN
    }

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

    static Tensor of(String label, long bins, @Nullable Tensor weights, Rule rule, Tensor... operands) {
        Tensor[] x = Arrays.copyOf(operands, operands.length + (weights == null ? 0 : 1));
        if (weights != null) x[operands.length] = weights;
        return Engine.apply(new Tally(label, bins, weights != null, rule), x);
    }

    @Override
    public TensorType check(Tensor[] x) {
        return new TensorType(weighted ? DType.FLOAT64 : DType.INT64, bins);
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        try (Pins pins = new Pins()) {
            Binner binner = binner(pins, x);
            RealReader weights = weighted ? RealReader.of(pins, x[x.length - 1]) : null;
            Tensor totals = Tensor.zeros(type.dtype(), bins);
            long output = pins.address(totals);
            long size = x[0].size();
            // Weights get one thread, so that the sums do not depend on how many there are.
            Split spans = Split.of(
                    size, weighted ? size : TileLoop.grain(binner.getClass(), size, Math.max(GRAIN, 4 * bins)));
            long stride = Long.BYTES * bins;
            long tables = pins.scratch(stride * (spans.count() - 1));
            Raw.zero(tables, stride * (spans.count() - 1));
            spans.run(new Split.Task() {
                @Override
                public void run(int span, long from, long to) {
                    tally(binner, weights, from, to, span == 0 ? output : tables + (span - 1) * stride);
                }
            });
            for (int span = 1; span < spans.count(); span++) {
                for (long at = 0; at < stride; at += Long.BYTES) {
                    Raw.setLong(output + at, Raw.getLong(output + at) + Raw.getLong(tables + (span - 1) * stride + at));
                }
            }
            return totals;
        }
    }

    private Binner binner(Pins pins, Tensor[] x) {
        RealReader values = RealReader.of(pins, x[0]);
        if (rule == Rule.VALUES) return new Binner.Values(values);
        if (rule == Rule.EVEN) return Binner.Even.of(values, pins.address(x[1]), bins);
        KeyTable edges = new KeyTable(KeyCodec.of(values.dtype(), false), pins.address(x[1]), bins + 1, x[0].size());
        return new Binner.Edges(values, edges, bins, rule == Rule.EDGES_OF_OTHER_SIGN);
    }

    /** Fills a table of zeros, by way of a Java array if the bins are few. */
    private void tally(Binner binner, @Nullable RealReader weights, long from, long to, long table) {
        Tiles tiles = Tiles.ofThisThread();
        long[] found = tiles.longs(0);
        double[] amounts = tiles.doubles(0);
        long[] few = bins <= Math.min(Tiles.LARGE, to - from) ? new long[(int) bins] : null;
        for (long at = from; at < to; at += Tiles.LENGTH) {
            int n = Tiles.count(at, to);
            binner.find(tiles, at, found, n);
            if (weights != null) tiles.readDoubles(weights.dtype(), weights.addressOf(at), amounts, n);
            if (few != null) {
                add(few, found, amounts, n);
            } else {
                add(table, found, amounts, n);
            }
        }
        if (few != null) tiles.store(few, 0, few.length, table, Long.BYTES);
    }

    private void add(long[] table, long[] found, double[] amounts, int n) {
        for (int i = 0; i < n; i++) {
            long bin = found[i];
            if (bin >= 0 && bin < table.length) {
                table[(int) bin] = weighted ? plus(table[(int) bin], amounts[i]) : table[(int) bin] + 1;
            }
        }
    }

    private void add(long table, long[] found, double[] amounts, int n) {
        for (int i = 0; i < n; i++) {
            long total = table + Long.BYTES * found[i];
            if (found[i] >= 0 && found[i] < bins) {
                Raw.setLong(total, weighted ? plus(Raw.getLong(total), amounts[i]) : Raw.getLong(total) + 1);
            }
        }
    }

    private static long plus(long bits, double amount) {
        return Double.doubleToRawLongBits(Double.longBitsToDouble(bits) + amount);
    }
}
