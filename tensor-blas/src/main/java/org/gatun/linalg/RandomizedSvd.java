package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** The leading singular triplets, by randomized subspace iteration (Halko, Martinsson and Tropp, 2011). */
final class RandomizedSvd {
    static final int DEFAULT_OVERSAMPLES = 10;
    static final int DEFAULT_ITERATIONS = 7;

    private static final String OP = "randomizedSvd";

    private RandomizedSvd() {}

    static Svd decompose(Tensor a, long rank, int oversamples, int iterations, Rng rng) {
        Operands.requireMatrix(OP, a);
        long fullRank = Math.min(a.size(-2), a.size(-1));
        if (rank < 1 || rank > fullRank) {
            throw new IllegalArgumentException(
                    OP + ": rank " + rank + " does not suit " + a.shape() + "; pass one from 1 to " + fullRank);
        }
        if (oversamples < 0 || iterations < 0) {
            throw new IllegalArgumentException(OP + ": " + oversamples + " oversamples and " + iterations
                    + " iterations; pass zero or more of each");
        }
        DType dtype = Operands.inexact(OP, a);
        long width = Math.min(fullRank, rank + oversamples);
        List<Tensor> factors = Job.keepAll(() -> {
            Tensor matrix = StridedTensor.cast(a, dtype);
            Tensor probes = rng.normal(dtype.realType(), Shapes.append(BatchShapes.of(a, 2), a.size(-1), width));
            Tensor basis = orthonormal(Linalg.matmul(matrix, probes));
            for (int i = 0; i < iterations; i++) iterate(matrix, basis);
            Svd small = SvdFactoring.thin(OP, project(matrix, basis));
            Index leading = Index.to(rank);
            return List.of(
                    Linalg.matmul(basis, small.u().slice(Index.ellipsis(), leading)),
                    small.s().slice(Index.ellipsis(), leading).copy(),
                    small.vh().slice(Index.ellipsis(), leading, Index.all()).copy());
        });
        return new Svd(factors.get(0), factors.get(1), factors.get(2));
    }

    private static void iterate(Tensor a, Tensor basis) {
        try (Scope _ = Scope.open()) {
            // Without orthonormalising after each product, rounding would leave only the largest singular value.
            Tensor rowBasis = orthonormal(Operands.adjoint(project(a, basis)));
            basis.copyFrom(orthonormal(Linalg.matmul(a, rowBasis)));
        }
    }

    private static Tensor project(Tensor a, Tensor basis) {
        return Linalg.matmul(Operands.adjoint(basis), a);
    }

    private static Tensor orthonormal(Tensor columns) {
        return QrFactoring.factor(OP, columns, QrMode.REDUCED).q();
    }
}
