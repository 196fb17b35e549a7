package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.blas.SpectralLapack;
import org.gatun.linalg.blas.Workspace;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.TensorType;

/** Eigendecompositions of batches of symmetric or Hermitian matrices. */
final class HermitianEigen {
    private HermitianEigen() {}

    static Eigh decompose(Tensor a, Triangle triangle) {
        List<Tensor> results = compute("eigh", a, triangle.isLower(), true);
        return new Eigh(results.get(0), results.get(1));
    }

    static Tensor values(Tensor a, Triangle triangle) {
        return compute("eigvalsh", a, triangle.isLower(), false).getFirst();
    }

    private static List<Tensor> compute(String op, Tensor a, boolean isLower, boolean wantsVectors) {
        long n = Operands.requireSquare(op, a);
        double longest = wantsVectors ? 1 + 6.0 * n + 2.0 * n * n : n;
        Job.requireFits(op, a, longest);
        DType dtype = Operands.inexact(op, a);
        List<TensorType> types =
                List.of(new TensorType(dtype.realType(), n), new TensorType(dtype, n, wantsVectors ? n : 0));
        return MatrixOp.apply(op, a, types, job -> {
            Stack input = job.input(0);
            Stack values = job.output(0);
            Stack vectors = job.output(1);
            if (n == 0) return;
            job.forEach(input.first(), () -> {
                Matrix copy = job.workspace(n, n);
                Workspace work = Workspace.allocate(
                        job.pins(),
                        job.dtype(),
                        1,
                        (long) longest,
                        3 + 5 * n,
                        query -> SpectralLapack.heevd(wantsVectors, isLower, copy, copy.address(), query));
                return entry -> {
                    job.load(entry, input.at(entry), copy);
                    int info = SpectralLapack.heevd(wantsVectors, isLower, copy, values.address(entry), work);
                    job.requireConverged(entry, info);
                    if (wantsVectors) Matrices.copy(copy, vectors.at(entry));
                };
            });
        });
    }
}
