package org.gatun.bench.service;

import static org.gatun.bench.service.Dataset.KEYS;
import static org.gatun.bench.service.Dataset.ROWS;
import static org.gatun.bench.service.Dataset.WIDTH;
import static org.gatun.bench.service.Dataset.ranked;
import static org.gatun.bench.service.Dataset.terms;
import static org.gatun.bench.service.RequestKind.modelled;
import static org.gatun.linalg.Linalg.matmul;

import java.util.List;
import java.util.stream.Stream;
import org.gatun.fft.Fft;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** The requests that the service answers. In each, {@code n} is the number of rows and {@code i} an element's index. */
final class RequestKinds {
    private final Dataset data = new Dataset();

    List<RequestKind> all() {
        return Stream.of(elementwise(), reductions(), ordering(), indexing(), algebra(), random(), formulas())
                .flatMap(List::stream)
                .toList();
    }

    private List<RequestKind> elementwise() {
        return List.of(
                modelled("scale", ROWS, n -> data.floats(n).multiply(3).add(1), (_, i) -> data.value(i) * 3 + 1),
                modelled("exp", ROWS / 2, n -> data.doubles(n).exp(), (_, i) -> Math.exp(data.value(i))),
                modelled("tanh", ROWS, n -> data.floats(n).tanh(), (_, i) -> Math.tanh(data.value(i))),
                modelled("sin", ROWS / 8, n -> data.doubles(n).sin(), (_, i) -> Math.sin(data.value(i))),
                modelled(
                        "log1p",
                        ROWS,
                        n -> data.floats(n).abs().log1p(),
                        (_, i) -> Math.log1p(Math.abs(data.value(i)))),
                modelled(
                        "where",
                        ROWS,
                        n -> Tensor.where(data.ints(n).less(50), data.floats(n), 0.0),
                        (_, i) -> data.key(i) < 50 ? data.value(i) : 0),
                modelled(
                        "pixels",
                        ROWS,
                        n -> data.bytes(n).astype(DType.FLOAT32).divide(255),
                        (_, i) -> data.key(i) / 255.0),
                modelled(
                        "halves",
                        ROWS,
                        n -> data.floats(n).astype(DType.FLOAT16),
                        (_, i) -> Float.float16ToFloat(Float.floatToFloat16((float) data.value(i)))),
                modelled(
                        "hash",
                        ROWS / 2,
                        n -> data.longs(n).multiply(31).bitwiseXor(90),
                        (_, i) -> (data.key(i) * 31) ^ 90),
                modelled(
                        "bias",
                        ROWS,
                        n -> data.floats(n).add(data.floats(1)).maximum(0),
                        (_, i) -> Math.max(data.value(i) + data.value(i % WIDTH), 0)));
    }

    private List<RequestKind> reductions() {
        return List.of(
                modelled(
                        "sum",
                        ROWS,
                        n -> data.doubles(n).sum(),
                        (n, _) -> data.values(n).sum()),
                modelled(
                        "column means",
                        ROWS,
                        n -> data.floats(n).mean(0),
                        (n, i) -> data.column(n, i).sum() / n),
                modelled("row maxima", ROWS, n -> data.floats(n).max(1), (_, i) -> ranked(data.row(i), WIDTH - 1)),
                modelled(
                        "variance",
                        ROWS / 2,
                        n -> data.doubles(n).var(0),
                        (n, i) -> data.column(n, i).map(x -> x * x).sum() / n
                                - Math.pow(data.column(n, i).sum() / n, 2)),
                new RequestKind(
                        "argmax",
                        ROWS,
                        n -> data.floats(n).argmax(1),
                        (_, i, at) -> data.value(i, (int) at) == ranked(data.row(i), WIDTH - 1)),
                modelled(
                        "count",
                        ROWS,
                        n -> data.bytes(n).greater(99).countNonzero(),
                        (n, _) ->
                                terms(n * WIDTH, j -> data.key(j) > 99 ? 1 : 0).sum()),
                modelled(
                        "softmax",
                        ROWS / 2,
                        n -> data.floats(n).softmax(1),
                        (_, i) -> Math.exp(data.value(i))
                                / data.row(i / WIDTH).map(Math::exp).sum()),
                modelled(
                        "running totals",
                        ROWS / 2,
                        n -> data.doubles(n).cumulativeSum(1),
                        (_, i) -> data.row(i / WIDTH).limit(i % WIDTH + 1).sum()));
    }

    private List<RequestKind> ordering() {
        return List.of(
                modelled("sort", ROWS / 8, n -> data.floats(n).flatten().sort(), (n, i) -> ranked(data.values(n), i)),
                new RequestKind(
                        "argsort",
                        ROWS / 16,
                        n -> data.doubles(n).flatten().argsort(),
                        (n, i, at) -> data.value((int) at) == ranked(data.values(n), i)),
                modelled(
                        "top-k",
                        ROWS / 2,
                        n -> data.floats(n).flatten().topk(10).values(),
                        (n, i) -> ranked(data.values(n), n * WIDTH - 1 - i)),
                modelled(
                        "median",
                        ROWS / 8,
                        n -> data.doubles(n).median(1),
                        (_, i) -> (ranked(data.row(i), WIDTH / 2 - 1) + ranked(data.row(i), WIDTH / 2)) / 2),
                modelled(
                        "bincount",
                        ROWS / 2,
                        n -> data.ints(n).flatten().bincount(KEYS),
                        (n, i) ->
                                terms(n * WIDTH, j -> data.key(j) == i ? 1 : 0).sum()));
    }

    private List<RequestKind> indexing() {
        return List.of(
                modelled(
                        "embedding",
                        ROWS,
                        n -> data.floats(KEYS).take(data.longs(n).select(1, 0), 0),
                        (_, i) -> data.value(data.key(i / WIDTH * WIDTH), i % WIDTH)),
                modelled(
                        "mask",
                        ROWS / 2,
                        n -> data.floats(n).get(data.floats(n).greater(0.5)),
                        (n, i) -> data.values(n).filter(x -> x > 0.5).toArray()[i]),
                modelled(
                        "scatterAdd",
                        ROWS / 4,
                        n -> Tensor.zeros(DType.FLOAT64, KEYS)
                                .scatterAdd(
                                        data.longs(n).flatten(), data.doubles(n).flatten(), 0),
                        (n, i) -> terms(n * WIDTH, j -> data.key(j) == i ? data.value(j) : 0)
                                .sum()),
                modelled("transpose", ROWS, n -> data.floats(n).transpose().copy(), (n, i) -> data.value(i % n, i / n)),
                modelled(
                        "concat",
                        ROWS / 2,
                        n -> Tensor.concat(1, data.ints(n), data.ints(n)),
                        (_, i) -> data.key(i / (2 * WIDTH) * WIDTH + i % WIDTH)));
    }

    private List<RequestKind> algebra() {
        return List.of(
                modelled(
                        "matmul",
                        ROWS / 4,
                        n -> matmul(data.floats(n), data.floats(WIDTH)),
                        (_, i) -> terms(WIDTH, j -> data.value(i / WIDTH, j) * data.value(j, i % WIDTH))
                                .sum()),
                modelled(
                        "scores",
                        ROWS,
                        n -> matmul(data.doubles(n), data.doubles(1).flatten()),
                        (_, i) -> terms(WIDTH, j -> data.value(i, j) * data.value(j))
                                .sum()),
                modelled(
                        "norms",
                        ROWS / 2,
                        n -> Linalg.vectorNorm(data.floats(n), Axes.of(1)),
                        (_, i) -> Math.sqrt(data.row(i).map(x -> x * x).sum())),
                modelled(
                        "small solves",
                        ROWS / 8,
                        n -> Linalg.solve(
                                data.doubles(n)
                                        .reshape(n, 8, 8)
                                        .add(Tensor.eye(DType.FLOAT64, 8).multiply(16)),
                                Tensor.ones(DType.FLOAT64, 8)),
                        (_, i) -> solution(i / 8)[i % 8]),
                modelled(
                        "rfft",
                        ROWS / 8,
                        n -> Fft.rfft(data.doubles(n)).abs(),
                        (_, i) -> amplitude(i / (WIDTH / 2 + 1), i % (WIDTH / 2 + 1))));
    }

    /** Only the range of a draw is checked. */
    private static List<RequestKind> random() {
        Rng rng = Rng.seeded(1);
        return List.of(
                new RequestKind(
                        "normal",
                        ROWS / 2,
                        n -> rng.normal(DType.FLOAT32, n, WIDTH),
                        (_, _, x) -> x != 0 && Math.abs(x) < 7),
                new RequestKind("dice", ROWS / 4, n -> rng.integers(1, 7, n, WIDTH), (_, _, x) -> x >= 1 && x <= 6));
    }

    private List<RequestKind> formulas() {
        Formula swish = Formula.of(x -> x.multiply(x.sigmoid()));
        Formula error = Formula.of((x, y) -> x.subtract(y).square().sum(1));
        return List.of(
                modelled(
                        "swish formula",
                        ROWS,
                        n -> swish.apply(data.floats(n)),
                        (_, i) -> data.value(i) / (1 + Math.exp(-data.value(i)))),
                modelled(
                        "distance formula",
                        ROWS,
                        n -> error.apply(data.doubles(n), data.doubles(1)),
                        (_, i) -> terms(WIDTH, j -> Math.pow(data.value(i, j) - data.value(j), 2))
                                .sum()));
    }

    /** Solves (A + 16 I) x = 1 for the 8×8 matrix in a row, by an iteration that at least halves the error. */
    private double[] solution(int row) {
        double[] x = new double[8];
        for (int round = 0; round < 40; round++) {
            double[] last = x;
            x = terms(
                            8,
                            i -> (1
                                            - terms(8, j -> data.value(row, i * 8 + j) * last[j])
                                                    .sum())
                                    / 16)
                    .toArray();
        }
        return x;
    }

    private double amplitude(int row, int frequency) {
        double turn = 2 * Math.PI * frequency / WIDTH;
        return Math.hypot(
                terms(WIDTH, j -> data.value(row, j) * Math.cos(turn * j)).sum(),
                terms(WIDTH, j -> data.value(row, j) * Math.sin(turn * j)).sum());
    }
}
