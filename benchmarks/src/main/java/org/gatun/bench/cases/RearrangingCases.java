package org.gatun.bench.cases;

import static org.gatun.bench.Library.NUMPY;
import static org.gatun.bench.Traffic.Loop.SCALE;
import static org.gatun.bench.cases.Sizes.*;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Copies, sorting and selection. */
final class RearrangingCases implements Family {
    @Override
    public boolean isCore() {
        return true;
    }

    @Override
    public List<Case> cases() {
        Input square = Input.normal(1, SIDE, SIDE);
        Input million = Input.normal(1, M);
        return List.of(
                Case.unary("copy", "`copy`, 16M", Input.normal(1, LARGE), Tensor::copy)
                        .streams(SCALE, 2 * LARGE_BYTES),
                Case.unary(
                                "transposed-copy",
                                "transposed copy, 4096²",
                                square,
                                a -> a.transpose().copy())
                        .target(NUMPY, 8),
                new Case("concat", "`concat` along axis 1, two of 4096 × 2048")
                        .inputs(Input.normal(1, SIDE, SIDE / 2), Input.normal(2, SIDE, SIDE / 2))
                        .streams(SCALE, 2 * LARGE_BYTES)
                        .gatun(in -> () -> Tensor.concat(in, 1)),
                new Case("take", "`take`, 1M of 1M")
                        .inputs(million, Input.integers(DType.INT64, 0, (int) M, 2, M))
                        .gatun(in -> () -> in.get(0).take(in.get(1), 0)),
                new Case("take-rows", "`take`, 4096 rows of 4096²")
                        .inputs(square, Input.integers(DType.INT64, 0, (int) SIDE, 2, SIDE))
                        .gatun(in -> () -> in.get(0).take(in.get(1), 0)),
                Case.unary("mask", "`a[a > 0]`, 1M", million, a -> a.get(a.greater(0))),
                new Case("where", "`where(a > b, a, b)`, 1M")
                        .inputs(million, Input.normal(2, M))
                        .gatun(in -> () -> Tensor.where(in.get(0).greater(in.get(1)), in.get(0), in.get(1))),
                Case.unary("sort", "`sort`, 1M", million, a -> a.sort()).target(NUMPY, 1),
                Case.unary(
                        "argsort",
                        "`argsort`, 1M",
                        Input.of("distinct", RearrangingCases::distinct),
                        a -> a.argsort()));
    }

    /** Without ties every sort gives one order, so the peers may use their fastest, which need not be stable. */
    private static Tensor distinct() {
        List<Long> values =
                new ArrayList<>(LongStream.range(-M / 2, M / 2).boxed().toList());
        Collections.shuffle(values, new SplittableRandom(1));
        double[] scaled = values.stream().mapToDouble(value -> value / 777.0).toArray();
        return Tensor.wrap(scaled, M).astype(DType.FLOAT32);
    }
}
