package org.gatun.bench.sweep;

import static org.gatun.bench.sweep.DTypeFamily.ALL;
import static org.gatun.bench.sweep.DTypeFamily.BOOL;
import static org.gatun.bench.sweep.DTypeFamily.COMPLEX;
import static org.gatun.bench.sweep.DTypeFamily.DOUBLE;
import static org.gatun.bench.sweep.DTypeFamily.FLOATS;
import static org.gatun.bench.sweep.DTypeFamily.INEXACT;
import static org.gatun.bench.sweep.DTypeFamily.INTEGERS;
import static org.gatun.bench.sweep.DTypeFamily.NUMBERS;
import static org.gatun.bench.sweep.DTypeFamily.ORDERED;
import static org.gatun.bench.sweep.DTypeFamily.REALS;
import static org.gatun.bench.sweep.DTypeFamily.REAL_BLAS;
import static org.gatun.bench.sweep.DTypeFamily.SINGLE;
import static org.gatun.bench.sweep.DTypeFamily.WIDE;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** The functions of {@link Tensor} and {@link Rng} that need a line of their own. */
final class TensorRoutines {
    private TensorRoutines() {}

    static List<Routine> all() {
        return Stream.of(reductions(), scalars(), scans(), ordering(), indexing(), copies(), creation(), draws())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Routine> reductions() {
        return Stream.of(
                        reduction("sum", ALL, "a", "np.sum", Tensor::sum),
                        reduction("prod", NUMBERS, "near_one", "np.prod", Tensor::prod),
                        reduction("mean", NUMBERS, "a", "np.mean", Tensor::mean),
                        reduction("var", REALS, "a", "np.var", Tensor::var),
                        reduction("std", REALS, "a", "np.std", Tensor::std),
                        reduction("max", ORDERED, "a", "np.max", Tensor::max),
                        reduction("min", ORDERED, "a", "np.min", Tensor::min),
                        reduction("any", ORDERED, "a", "np.any", Tensor::any),
                        reduction("all", ORDERED, "a", "np.all", Tensor::all),
                        reduction("countNonzero", ORDERED, "a", "np.count_nonzero", Tensor::countNonzero),
                        reduction("nansum", FLOATS, "gaps", "np.nansum", Tensor::nansum),
                        reduction("nanmean", FLOATS, "gaps", "np.nanmean", Tensor::nanmean),
                        reduction("nanmax", FLOATS, "gaps", "np.nanmax", Tensor::nanmax),
                        reduction("nanmin", FLOATS, "gaps", "np.nanmin", Tensor::nanmin),
                        reduction("logsumexp", FLOATS, "a", "special.logsumexp", Tensor::logsumexp),
                        reduction("median", REALS, "a", "np.median", Tensor::median),
                        reduction(
                                "quantile",
                                REALS,
                                "a",
                                "partial(np.quantile, q=0.9)",
                                (a, axes) -> a.quantile(0.9, axes)))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Routine> reduction(
            String name,
            Set<DTypeFamily> families,
            String operand,
            String twin,
            BiFunction<Tensor, int[], Tensor> reduce) {
        String call = operand + ": " + twin + "(" + operand;
        int[][] axes = {{}, {0}, {1}};
        return List.of(
                Routine.of(name, families, call + ")", a -> reduce.apply(a, axes[0])),
                Routine.of(name + "(axis0)", families, call + ", axis=0)", a -> reduce.apply(a, axes[1])),
                Routine.of(name + "(axis1)", families, call + ", axis=1)", a -> reduce.apply(a, axes[2])));
    }

    private static List<Routine> scalars() {
        return List.of(
                Routine.of("add(scalar)", NUMBERS, "a: a + 3", a -> a.add(3)),
                Routine.of("multiply(scalar)", NUMBERS, "a: a * 3", a -> a.multiply(3)),
                Routine.of("divide(scalar)", NUMBERS, "a: a / 3", a -> a.divide(3)),
                Routine.of("floorDivide(scalar)", REALS, "a: a // 7", a -> a.floorDivide(7)),
                Routine.of("remainder(scalar)", REALS, "a: a % 7", a -> a.remainder(7)),
                Routine.of("greater(scalar)", REALS, "a: a > 0", a -> a.greater(0)),
                Routine.of("maximum(scalar)", REALS, "a: np.maximum(a, 0)", a -> a.maximum(0)),
                Routine.of("pow(2)", NUMBERS, "a: a**2", a -> a.pow(2)),
                Routine.of("pow(3)", NUMBERS, "a: a**3", a -> a.pow(3)),
                Routine.of("pow(-1)", INEXACT, "positive: positive**-1", a -> a.pow(-1)),
                Routine.of("pow(0.5)", INEXACT, "positive: positive**0.5", a -> a.pow(0.5)),
                Routine.of("pow(-1.5)", FLOATS, "positive: positive**-1.5", a -> a.pow(-1.5)),
                Routine.of("pow(2.4)", FLOATS, "positive: positive**2.4", a -> a.pow(2.4)),
                Routine.of("clip", REALS, "a: np.clip(a, 0, 1)", a -> a.clip(0, 1)),
                Routine.of("where", ALL, "a, b, mask: np.where(mask, a, b)", (a, b, c) -> Tensor.where(c, a, b)),
                Routine.of("complex", REAL_BLAS, "a, b: a + 1j * b", (a, b) -> Tensor.complex(a, b)),
                Routine.of(
                        "real",
                        Set.of(COMPLEX),
                        "a: a.real.copy()",
                        a -> a.real().contiguous()),
                Routine.of(
                        "imag",
                        Set.of(COMPLEX),
                        "a: a.imag.copy()",
                        a -> a.imag().contiguous()),
                Routine.of("astype(int32)", ORDERED, "a: a.astype(np.int32)", a -> a.astype(DType.INT32)),
                Routine.of("astype(float32)", ORDERED, "a: a.astype(np.float32)", a -> a.astype(DType.FLOAT32)),
                Routine.of("astype(float64)", ORDERED, "a: a.astype(np.float64)", a -> a.astype(DType.FLOAT64)),
                Routine.of("allclose", INEXACT, "a: np.allclose(a, a)", a -> a.allclose(a)),
                Routine.of("map", REAL_BLAS, "a: a * 2 + 1", a -> a.map(x -> x * 2 + 1)),
                Routine.of("mapLong", Set.of(WIDE), "a: a * 2 + 1", a -> a.mapLong(x -> x * 2 + 1)));
    }

    private static List<Routine> scans() {
        return List.of(
                Routine.of("cumulativeSum", NUMBERS, "v: np.cumsum(v)", a -> a.cumulativeSum()),
                Routine.of("cumulativeSum(axis0)", NUMBERS, "a: np.cumsum(a, 0)", a -> a.cumulativeSum(0)),
                Routine.of("cumulativeSum(axis1)", NUMBERS, "a: np.cumsum(a, 1)", a -> a.cumulativeSum(1)),
                Routine.of("cumulativeProd", NUMBERS, "near_one: np.cumprod(near_one, 1)", a -> a.cumulativeProd(1)),
                Routine.of("diff", NUMBERS, "a: np.diff(a)", a -> a.diff()),
                Routine.of("softmax", FLOATS, "a: special.softmax(a, 1)", a -> a.softmax(1)),
                Routine.of("logSoftmax", FLOATS, "a: special.log_softmax(a, 1)", a -> a.logSoftmax(1)));
    }

    private static List<Routine> ordering() {
        return List.of(
                Routine.of("argmax", REALS, "a: a.argmax()", a -> a.argmax()),
                Routine.of("argmax(axis0)", REALS, "a: a.argmax(0)", a -> a.argmax(0)),
                Routine.of("argmax(axis1)", REALS, "a: a.argmax(1)", a -> a.argmax(1)),
                Routine.of("argmin", REALS, "a: a.argmin()", a -> a.argmin()),
                Routine.of("argmin(axis0)", REALS, "a: a.argmin(0)", a -> a.argmin(0)),
                Routine.of("argmin(axis1)", REALS, "a: a.argmin(1)", a -> a.argmin(1)),
                Routine.of("sort", REALS, "v: np.sort(v)", a -> a.sort()),
                Routine.of("sort(axis0)", REALS, "a: np.sort(a, 0)", a -> a.sort(0)),
                Routine.of("sort(axis1)", REALS, "a: np.sort(a, 1)", a -> a.sort(1)),
                Routine.of("argsort", REALS, "v: np.argsort(v, stable=True)", a -> a.argsort()),
                Routine.of("argsort(axis1)", REALS, "a: np.argsort(a, 1, stable=True)", a -> a.argsort(1)),
                Routine.of(
                        "topk",
                        REALS,
                        "a: np.sort(np.partition(a, -2)[:, -2:])[:, ::-1]",
                        a -> a.topk(2).values()),
                Routine.of(
                        "searchsorted",
                        REALS,
                        "ascending, v: np.searchsorted(ascending, v)",
                        (a, b) -> a.searchsorted(b)),
                Routine.of(
                        "nonzero",
                        ORDERED,
                        "a: np.nonzero(a)[1]",
                        a -> a.nonzero().getLast()),
                Routine.of("isin", REALS, "a, few: np.isin(a, few)", (a, b) -> a.isin(b)),
                Routine.of("isin(many)", REALS, "v, ascending: np.isin(v, ascending)", (a, b) -> a.isin(b)),
                Routine.of("uniqueValues", REALS, "v: np.unique(v)", a -> a.uniqueValues()),
                Routine.of(
                        "uniqueCounts",
                        REALS,
                        "v: np.unique_counts(v).counts",
                        a -> a.uniqueCounts().counts()),
                Routine.of(
                        "uniqueInverse",
                        REALS,
                        "v: np.unique_inverse(v).inverse_indices",
                        a -> a.uniqueInverse().inverseIndices()),
                Routine.of(
                        "uniqueAll",
                        REALS,
                        "v: np.unique_all(v).indices",
                        a -> a.uniqueAll().indices()),
                Routine.of("bincount", INTEGERS, "labels: np.bincount(labels)", a -> a.bincount()),
                Routine.of(
                        "histogram",
                        REAL_BLAS,
                        "a: np.histogram(a, 64, (-4, 4))[0]",
                        a -> a.histogram(64, -4, 4).counts()));
    }

    private static List<Routine> indexing() {
        return List.of(
                Routine.of("take", ALL, "v, flat: v.take(flat)", (a, b) -> a.take(b)),
                Routine.of("take(axis0)", ALL, "a, rows: a.take(rows, 0)", (a, b) -> a.take(b, 0)),
                Routine.of("take(axis1)", ALL, "a, columns: a.take(columns, 1)", (a, b) -> a.take(b, 1)),
                Routine.of(
                        "takeAlongAxis",
                        ALL,
                        "a, along: np.take_along_axis(a, along, 1)",
                        (a, b) -> a.takeAlongAxis(b, 1)),
                Routine.of("get(mask)", ALL, "a, mask: a[mask]", (a, b) -> a.get(b)),
                Routine.of("get(rows)", ALL, "a, rows: a[rows]", (a, b) -> a.get(b)),
                Routine.of("set", NUMBERS, "out, mask: np.putmask(out, mask, 1) or out", (a, b) -> a.set(b, 1)),
                Routine.of("put", ALL, "out, flat, v: out.put(flat, v) or out", (a, b, c) -> a.put(b, c)),
                Routine.of(
                        "putAlongAxis",
                        ALL,
                        "out, along, a: np.put_along_axis(out, along, a, 1) or out",
                        (a, b, c) -> a.putAlongAxis(b, c, 1)),
                Routine.of(
                        "scatterAdd",
                        NUMBERS,
                        "out, rows, a: np.add.at(out, rows, a) or out",
                        (a, b, c) -> a.scatterAdd(b, c, 0)),
                Routine.of(
                        "scatterAdd(bins)",
                        NUMBERS,
                        "v, bins, out_bins: np.add.at(out_bins, bins, v) or out_bins",
                        (a, b, c) -> c.scatterAdd(b, a, 0)),
                Routine.of(
                        "scatterAddAlongAxis",
                        NUMBERS,
                        "out, along, a: np.add.at(out, (np.arange(len(a))[:, None], along), a) or out",
                        (a, b, c) -> a.scatterAddAlongAxis(b, c, 1)),
                Routine.of("oneHot", INTEGERS, "classes: np.eye(10, dtype=np.float32)[classes]", a -> a.oneHot(10)));
    }

    private static List<Routine> copies() {
        return List.of(
                Routine.of("copy", ALL, "a: a.copy()", a -> a.copy()),
                Routine.of(
                        "contiguous", ALL, "a: a.T.copy()", a -> a.transpose().contiguous()),
                Routine.of("flatten", ALL, "a: a[::-1].ravel()", a -> a.flip(0).flatten()),
                Routine.of("copyFrom", ALL, "out, a: np.copyto(out, a) or out", (a, b) -> a.copyFrom(b)),
                Routine.of("fill", NUMBERS, "out: out.fill(3) or out", a -> a.fill(3)),
                Routine.of("concat", ALL, "a, b: np.concat((a, b))", (a, b) -> Tensor.concat(a, b)),
                Routine.of("concat(axis1)", ALL, "a, b: np.concat((a, b), 1)", (a, b) -> Tensor.concat(1, a, b)),
                Routine.of("concatFlat", ALL, "a, b: np.concat((a, b), None)", (a, b) -> Tensor.concatFlat(a, b)),
                Routine.of("stack", ALL, "a, b: np.stack((a, b))", (a, b) -> Tensor.stack(a, b)),
                Routine.of("stack(axis2)", ALL, "a, b: np.stack((a, b), 2)", (a, b) -> Tensor.stack(2, a, b)),
                Routine.of("tile", ALL, "a: np.tile(a, (1, 2))", a -> a.tile(1, 2)),
                Routine.of("repeat", ALL, "a: a.repeat(2, 1)", a -> a.repeat(2, 1)),
                Routine.of("roll", ALL, "a: np.roll(a, 1, 1)", a -> a.roll(1, 1)),
                Routine.of("pad", ALL, "a: np.pad(a, 2)", a -> a.pad(2)),
                Routine.of("tril", ALL, "a: np.tril(a)", a -> a.tril()),
                Routine.of("triu", ALL, "a: np.triu(a)", a -> a.triu()),
                Routine.of("diag", ALL, "side: np.diag(side)", a -> a.diag()),
                Routine.of(
                        "meshgrid",
                        ALL,
                        "side: np.meshgrid(side, side)[1]",
                        a -> Tensor.meshgrid(a, a).getLast()),
                Routine.of("toDoubleArray", Set.of(DOUBLE), "a: a.flatten()", a -> a.toDoubleArray()));
    }

    private static List<Routine> creation() {
        return List.of(
                Routine.of(
                        "zeros", ALL, "like: np.zeros(like.size, like.dtype)", a -> Tensor.zeros(a.dtype(), a.size())),
                Routine.of("ones", ALL, "like: np.ones(like.size, like.dtype)", a -> Tensor.ones(a.dtype(), a.size())),
                Routine.of(
                        "full",
                        NUMBERS,
                        "like: np.full(like.size, 3, like.dtype)",
                        a -> Tensor.full(a.dtype(), 3, a.size())),
                Routine.of("zerosLike", ALL, "like: np.zeros_like(like)", a -> Tensor.zerosLike(a)),
                Routine.of("onesLike", ALL, "like: np.ones_like(like)", a -> Tensor.onesLike(a)),
                Routine.of("fullLike", NUMBERS, "like: np.full_like(like, 3)", a -> Tensor.fullLike(a, 3)),
                Routine.of(
                        "eye", ALL, "side: np.eye(side.size, dtype=side.dtype)", a -> Tensor.eye(a.dtype(), a.size())),
                Routine.of(
                        "arange",
                        Set.of(WIDE, SINGLE, DOUBLE),
                        "like: np.arange(like.size, dtype=like.dtype)",
                        a -> Tensor.arange(a.dtype(), 0, a.size(), 1)),
                Routine.of(
                        "linspace",
                        REAL_BLAS,
                        "like: np.linspace(0, 1, like.size, dtype=like.dtype)",
                        a -> Tensor.linspace(a.dtype(), 0, 1, a.size())));
    }

    private static List<Routine> draws() {
        Rng rng = Rng.seeded(1);
        return List.of(
                Routine.of(
                        "uniform",
                        REAL_BLAS,
                        "like: rng.random(like.size, like.dtype)",
                        a -> rng.uniform(a.dtype(), a.size())),
                Routine.of(
                        "normal",
                        REAL_BLAS,
                        "like: rng.standard_normal(like.size, like.dtype)",
                        a -> rng.normal(a.dtype(), a.size())),
                Routine.of(
                        "integers",
                        INTEGERS,
                        "like: rng.integers(0, 100, like.size, like.dtype)",
                        a -> rng.integers(a.dtype(), 0, 100, a.size())),
                Routine.of(
                        "bernoulli",
                        Set.of(BOOL),
                        "like: rng.random(like.size) < 0.3",
                        a -> rng.bernoulli(0.3, a.size())),
                Routine.of("categorical", REAL_BLAS, "positive: categorical(rng, positive)", a -> rng.categorical(a)),
                Routine.of(
                        "permutation",
                        Set.of(WIDE),
                        "like: rng.permutation(like.size)",
                        a -> rng.permutation(a.size())),
                Routine.of("permutation(rows)", REALS, "a: rng.permutation(a)", a -> rng.permutation(a)),
                Routine.of("choice", REALS, "v: rng.choice(v, v.size)", a -> rng.choice(a, a.size(), true)),
                Routine.of(
                        "choice(distinct)",
                        REALS,
                        "v: rng.choice(v, v.size // 2, False)",
                        a -> rng.choice(a, a.size() / 2, false)),
                Routine.of(
                        "choice(weighted)",
                        Set.of(DOUBLE),
                        "weights: rng.choice(weights.size, weights.size, p=weights)",
                        a -> rng.choice(a.size(), a.size(), true, a)));
    }
}
