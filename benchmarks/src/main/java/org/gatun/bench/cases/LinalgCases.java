package org.gatun.bench.cases;

import static org.gatun.bench.Library.NUMPY;
import static org.gatun.linalg.Linalg.*;
import static org.gatun.tensor.DType.FLOAT64;

import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;

/** Factorisations and solutions. Every factor is computed; the one that is unique is compared. */
final class LinalgCases implements Family {
    private static final long ORDER = 1000;
    private static final long SYSTEMS = 100_000;

    @Override
    public List<Case> cases() {
        Input general = Input.normal(1, ORDER, ORDER).as(FLOAT64);
        Input definite = Input.of("positive-definite", () -> {
            Tensor x = Rng.seeded(1).normal(FLOAT64, ORDER, ORDER);
            return matmul(x, x.transpose()).divide(ORDER).add(Tensor.eye(FLOAT64, ORDER));
        });
        Input small = Input.of("small-systems", () -> Rng.seeded(2).normal(FLOAT64, SYSTEMS, 4, 4));
        Input tall = Input.normal(1, 60_000, 784);
        return List.of(
                factorisation("svd", general, a -> svd(a).s()),
                factorisation("qr", general, a -> qr(a).r()),
                factorisation("eigh", definite, a -> eigh(a).eigenvalues()),
                factorisation("cholesky", definite, a -> cholesky(a)),
                solution("solve/1000", "`solve`, 1000² `FLOAT64`", general, ORDER)
                        .target(NUMPY, 1),
                solution("solve/batch", "100,000 4×4 `solve`s, `FLOAT64`", small, SYSTEMS, 4, 1)
                        .target(NUMPY, 2),
                tallSvd("svd/tall", "`svd`, 60000×784", tall, 1e-5).target(NUMPY, 3),
                tallSvd("svd/tall-double", "`svd`, 60000×784 `FLOAT64`", tall.as(FLOAT64), 1e-12)
                        .target(NUMPY, 1.5));
    }

    private static Case factorisation(String name, Input input, UnaryOperator<Tensor> function) {
        return Case.unary(name + "/1000", "`" + name + "`, 1000² `FLOAT64`", input, function)
                .tolerance(0, 1e-9)
                .target(NUMPY, 1);
    }

    private static Case solution(String name, String description, Input matrices, long... shapeOfB) {
        return new Case(name, description)
                .inputs(matrices, Input.normal(3, shapeOfB).as(FLOAT64))
                .gatun(in -> () -> solve(in.get(0), in.get(1)))
                .tolerance(1e-7, 1e-9);
    }

    private static Case tallSvd(String name, String description, Input input, double tolerance) {
        return Case.unary(name, description, input, a -> svd(a).s())
                .tolerance(tolerance, 0)
                .oneShot(1, 1);
    }
}
