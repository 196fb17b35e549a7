package org.gatun.tensor.op.random;

import java.util.Arrays;
import java.util.function.LongFunction;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;

/** Indices drawn in proportion to weights. One whose weight is zero is never drawn. */
public final class WeightedDraws {
    private WeightedDraws() {}

    /** Draws from each lane on the last axis; {@code drawShape} replaces that axis in the result. */
    public static Tensor categorical(String op, LongFunction<SplitMix> stream, Tensor weights, long... drawShape) {
        requireWeights(op, weights);
        long classes = weights.size(-1);
        long lanes = weights.size() / classes;
        long[] shape = Shapes.append(Arrays.copyOf(weights.shape().toArray(), weights.ndim() - 1), drawShape);
        try (Pins pins = new Pins()) {
            Tensor copy = pins.temporary(DType.FLOAT64, weights.shape().toArray());
            copy.copyFrom(weights);
            long sums = pins.address(copy);
            Split.of(lanes, Math.ceilDiv(Draws.GRAIN, classes)).run((_, from, to) -> {
                for (long lane = from; lane < to; lane++) {
                    accumulate(op, sums + lane * classes * Double.BYTES, classes);
                }
            });
            Tensor result = StridedTensor.allocate(DType.INT64, shape);
            long address = pins.address(result);
            long perLane = result.size() / Math.max(1, lanes);
            SplitMix words = stream.apply(result.size());
            Split.of(result.size(), Draws.GRAIN / 4).run((_, from, to) -> {
                for (long i = from; i < to; i++) {
                    long lane = sums + i / perLane * classes * Double.BYTES;
                    Raw.setLong(address + i * Long.BYTES, search(lane, classes, SplitMix.fraction(words.at(i))));
                }
            });
            return result;
        }
    }

    /** Draws {@code count} distinct indices, each in proportion to the weights that remain. */
    public static Tensor distinct(LongFunction<SplitMix> stream, Tensor weights, long count) {
        requireWeights("choice", weights);
        long n = weights.size();
        try (Pins pins = new Pins()) {
            // A tree of sums: node k has the children 2k and 2k + 1, and the weights are the leaves from n on.
            Tensor nodes = pins.temporary(DType.FLOAT64, 2, n);
            nodes.select(0, 1).copyFrom(weights);
            long tree = pins.address(nodes);
            long positive = 0;
            for (long leaf = n; leaf < 2 * n; leaf++) {
                positive += weight("choice", at(tree, leaf)) > 0 ? 1 : 0;
            }
            for (long node = n - 1; node > 0; node--) {
                sumChildren(tree, node);
            }
            requireTotal("choice", at(tree, 1));
            if (count > positive) {
                throw new IllegalArgumentException("choice: cannot draw " + count + " distinct items when " + positive
                        + " have a positive weight; draw fewer, or with replacement");
            }
            Tensor result = StridedTensor.allocate(DType.INT64, count);
            long address = pins.address(result);
            SplitMix words = stream.apply(count);
            for (long i = 0; i < count; i++) {
                Raw.setLong(address + i * Long.BYTES, remove(tree, n, SplitMix.fraction(words.at(i))));
            }
            return result;
        }
    }

    private static long remove(long tree, long n, double fraction) {
        double target = fraction * at(tree, 1);
        long leaf = 1;
        while (leaf < n) {
            leaf *= 2;
            if (target >= at(tree, leaf) && at(tree, leaf + 1) > 0) {
                target -= at(tree, leaf++);
            }
        }
        Raw.setDouble(tree + leaf * Double.BYTES, 0);
        for (long node = leaf / 2; node > 0; node /= 2) {
            sumChildren(tree, node);
        }
        return leaf - n;
    }

    private static void sumChildren(long tree, long node) {
        Raw.setDouble(tree + node * Double.BYTES, at(tree, 2 * node) + at(tree, 2 * node + 1));
    }

    private static void accumulate(String op, long lane, long classes) {
        double sum = 0;
        for (long i = 0; i < classes; i++) {
            sum += weight(op, at(lane, i));
            Raw.setDouble(lane + i * Double.BYTES, sum);
        }
        requireTotal(op, sum);
    }

    /** Returns the first class whose running sum exceeds {@code fraction} of the total. */
    private static long search(long lane, long classes, double fraction) {
        double total = at(lane, classes - 1);
        // Doubles that are not negative order as their bits do, which gives a search without branches.
        long target = Math.min(Double.doubleToRawLongBits(fraction * total), Double.doubleToRawLongBits(total) - 1);
        long first = 0;
        for (long length = classes; length > 1; ) {
            long half = length >>> 1;
            first += half & ~((target - Raw.getLong(lane + (first + half - 1) * Double.BYTES)) >> 63);
            length -= half;
        }
        return first;
    }

    private static double at(long address, long index) {
        return Raw.getDouble(address + index * Double.BYTES);
    }

    private static void requireWeights(String op, Tensor weights) {
        DType dtype = weights.dtype();
        if (weights.ndim() == 0 || weights.size(-1) == 0 || dtype.isComplex() || dtype == DType.STRING) {
            throw new IllegalArgumentException(op + ": the weights are " + dtype + " of shape " + weights.shape()
                    + "; give at least one real number along the last axis");
        }
    }

    private static double weight(String op, double weight) {
        if (!(weight >= 0)) {
            throw new IllegalArgumentException(
                    op + ": got the weight " + weight + "; give weights >= 0, and pass logits through softmax first");
        }
        return weight;
    }

    private static void requireTotal(String op, double total) {
        if (total == 0 || Double.isInfinite(total)) {
            throw new IllegalArgumentException(op + ": the weights sum to " + total + "; give a positive, finite sum");
        }
    }
}
