package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.blas.SpectralLapack;
import org.gatun.linalg.blas.Workspace;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.Tensor;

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
        return Job.run(op, a, job -> {
            Stack input = job.input(a);
            Tensor eigenvalues = job.result(job.dtype().realType(), n);
            Tensor eigenvectors = job.result(job.dtype(), n, wantsVectors ? n : 0);
            Stack values = job.output(eigenvalues);
            Stack vectors = job.output(eigenvectors);
            if (n == 0) return List.of(eigenvalues, eigenvectors);
            job.forEach(input.first(), () -> {
                Matrix copy = job.workspace(n, n);
                Workspace work = Workspace.allocate(
                        job.pins(),
                        job.dtype(),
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
            return List.of(eigenvalues, eigenvectors);
        });
    }
}
