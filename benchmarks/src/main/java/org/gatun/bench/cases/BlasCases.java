package org.gatun.bench.cases;

import static org.gatun.bench.Library.NUMPY;
import static org.gatun.tensor.DType.FLOAT32;
import static org.gatun.tensor.DType.FLOAT64;

import java.util.List;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.DType;

/** The linear algebra that the JVM peers have too: matrix products and the SVD. */
final class BlasCases implements Family {
    @Override
    public boolean isCore() {
        return true;
    }

    @Override
    public List<Case> cases() {
        return List.of(
                matmul("matmul/4", "`matmul`, 4×4 `FLOAT64`", FLOAT64, 4).target(NUMPY, 3),
                matmul("matmul/256", "`matmul`, 256²", FLOAT32, 256),
                matmul("matmul/2048", "`matmul`, 2048²", FLOAT32, 2048).target(NUMPY, 0.95),
                Case.unary(
                                "svd",
                                "`svd`, 256²",
                                Input.normal(1, 256, 256),
                                a -> Linalg.svd(a).s())
                        .tolerance(0, 1e-3));
    }

    private static Case matmul(String name, String description, DType dtype, long n) {
        return new Case(name, description)
                .inputs(Input.uniform(1, n, n).as(dtype), Input.uniform(2, n, n).as(dtype))
                .gatun(in -> () -> Linalg.matmul(in.get(0), in.get(1)))
                .tolerance(100 * dtype.finfo().eps(), 0);
    }
}
