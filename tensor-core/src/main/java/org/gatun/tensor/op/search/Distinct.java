package org.gatun.tensor.op.search;

import java.util.function.Function;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.UniqueAll;
import org.gatun.tensor.UniqueCounts;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.keys.ElementOrder;

/** The distinct elements of a tensor, found as the runs of equal elements in a sorted copy. */
public final class Distinct {
    private static final int GRAIN = 1 << 15;

    private Distinct() {}

    /** Returns the distinct elements in ascending order. */
    public static Tensor values(Tensor t) {
        return Scope.compute(() -> {
            Tensor sorted = t.reshape(-1).sort();
            return sorted.take(runBounds(sorted).slice(":-1"), 0);
        });
    }

    /** Returns the distinct elements and how often each occurs. */
    public static UniqueCounts counts(Tensor t) {
        try (Scope scope = Scope.open()) {
            Tensor sorted = t.reshape(-1).sort();
            Tensor bounds = runBounds(sorted);
            return new UniqueCounts(scope.keep(sorted.take(bounds.slice(":-1"), 0)), scope.keep(bounds.diff()));
        }
    }

    /** Returns the distinct elements, where each first occurs, which of them each element is, and their counts. */
    public static UniqueAll all(Tensor t) {
        try (Scope scope = Scope.open()) {
            Tensor flat = t.reshape(-1);
            Tensor order = flat.argsort();
            Tensor bounds = runBounds(flat.take(order, 0));
            Tensor indices = order.take(bounds.slice(":-1"), 0);
            Tensor values = flat.take(indices, 0);
            long[] shape = t.shape().toArray();
            Tensor inverse = Engine.apply(new RunScan(shape, x -> runOfEach(x[0], x[1], shape)), order, bounds);
            Tensor counts = bounds.diff();
            return new UniqueAll(scope.keep(values), scope.keep(indices), scope.keep(inverse), scope.keep(counts));
        }
    }

    /** An operation on vectors that no other thread can change, which gives positions. */
    private record RunScan(long[] shape, Function<Tensor[], Tensor> kernel) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            return new TensorType(DType.INT64, shape);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            return kernel.apply(x);
        }
    }

    /** Returns the start of each run of a vector, and then its length. */
    private static Tensor runBounds(Tensor sorted) {
        return Engine.apply(new RunScan(new long[] {TensorType.UNKNOWN}, x -> findRuns(x[0])), sorted);
    }

    private static Tensor findRuns(Tensor sorted) {
        try (Pins pins = new Pins()) {
            ElementOrder comparison = ElementOrder.between(pins, sorted, sorted);
            Split spans = Split.of(sorted.size(), GRAIN);
            long[] firstRun = new long[spans.count() + 1];
            spans.run((span, from, to) -> {
                long runs = 0;
                for (long i = from; i < to; i++) {
                    if (startsRun(comparison, i)) runs++;
                }
                firstRun[span + 1] = runs;
            });
            for (int span = 0; span < spans.count(); span++) {
                firstRun[span + 1] += firstRun[span];
            }
            long runs = firstRun[spans.count()];
            Tensor bounds = StridedTensor.allocate(DType.INT64, runs + 1);
            long output = pins.address(bounds);
            spans.run((span, from, to) -> {
                long run = firstRun[span];
                for (long i = from; i < to; i++) {
                    if (startsRun(comparison, i)) Raw.setLong(output + Long.BYTES * run++, i);
                }
            });
            Raw.setLong(output + Long.BYTES * runs, sorted.size());
            return bounds;
        }
    }

    private static boolean startsRun(ElementOrder comparison, long i) {
        return i == 0 || comparison.compare(i, i - 1) != 0 || comparison.isNan(i);
    }

    private static Tensor runOfEach(Tensor order, Tensor bounds, long[] shape) {
        try (Pins pins = new Pins()) {
            Tensor inverse = StridedTensor.allocate(DType.INT64, shape);
            long output = pins.address(inverse);
            long positions = pins.address(order);
            long starts = pins.address(bounds);
            Split.of(bounds.size() - 1, GRAIN).run((_, from, to) -> {
                for (long run = from; run < to; run++) {
                    long end = Raw.getLong(starts + Long.BYTES * (run + 1));
                    for (long i = Raw.getLong(starts + Long.BYTES * run); i < end; i++) {
                        Raw.setLong(output + Long.BYTES * Raw.getLong(positions + Long.BYTES * i), run);
                    }
                }
            });
            return inverse;
        }
    }
}
