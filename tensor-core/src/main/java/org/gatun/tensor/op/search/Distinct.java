package org.gatun.tensor.op.search;

import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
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
import org.gatun.tensor.kernel.TileLoop;

/** The distinct elements of a tensor, found as the runs of equal elements in a sorted copy. */
public final class Distinct {
    private static final int GRAIN = 1 << 15;

    private Distinct() {}

    /** Returns the distinct elements in ascending order. */
    public static Tensor values(Tensor t) {
        try (Scope scope = Scope.open()) {
            Tensor sorted = t.reshape(-1).sort();
            return scope.keep(sorted.take(runBounds(sorted).slice(":-1"), 0));
        }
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
            Tensor inverse = Engine.apply(new RunOfEach(shape), order, bounds);
            Tensor counts = bounds.diff();
            return new UniqueAll(scope.keep(values), scope.keep(indices), scope.keep(inverse), scope.keep(counts));
        }
    }

    /** The run that each element is in, given the order of the elements and the bounds, which no other thread can change. */
    private record RunOfEach(long[] shape) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            return new TensorType(DType.INT64, shape);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            return runOfEach(x[0], x[1], shape);
        }
    }

    /** The start of each run of a vector, and then its length. Every NaN is a run. */
    private record RunBounds() implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            return new TensorType(DType.INT64, TensorType.UNKNOWN);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            try (Scope scope = Scope.open()) {
                Tensor starts = Tensor.ones(DType.BOOL, x[0].size() + 1);
                starts.slice(Index.range(1, -1))
                        .copyFrom(x[0].slice(Index.from(1)).notEqual(x[0].slice(Index.to(-1))));
                return scope.keep(starts.nonzero().getFirst());
            }
        }
    }

    private static Tensor runBounds(Tensor sorted) {
        return Engine.apply(new RunBounds(), sorted);
    }

    private static Tensor runOfEach(Tensor order, Tensor bounds, long[] shape) {
        try (Pins pins = new Pins()) {
            Tensor inverse = StridedTensor.allocate(DType.INT64, shape);
            long output = pins.address(inverse);
            long positions = pins.address(order);
            long starts = pins.address(bounds);
            Split.of(bounds.size() - 1, TileLoop.grain(Distinct.class, order.size(), GRAIN))
                    .run((_, from, to) -> {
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
