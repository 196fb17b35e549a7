package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.blas.SpectralLapack;
import org.gatun.linalg.blas.Workspace;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.TensorType;

/** Eigendecompositions of batches of general square matrices. */
final class GeneralEigen {
    private GeneralEigen() {}

    static Eig decompose(Tensor a) {
        List<Tensor> results = compute("eig", a, true);
        return new Eig(results.get(0), results.get(1));
    }

    static Tensor values(Tensor a) {
        return compute("eigvals", a, false).getFirst();
    }

    private static List<Tensor> compute(String op, Tensor a, boolean wantsVectors) {
        long n = Operands.requireSquare(op, a);
        long vectorCount = wantsVectors ? n : 0;
        DType dtype = Operands.inexact(op, a);
        DType complex = DType.resultType(dtype, DType.COMPLEX64);
        List<TensorType> types = List.of(new TensorType(complex, n), new TensorType(complex, n, vectorCount));
        return MatrixOp.apply(op, a, types, job -> {
            Stack input = job.input(0);
            Stack values = job.output(0);
            Stack vectors = job.output(1);
            if (n == 0) return;
            job.forEach(input.first(), () -> {
                Matrix copy = job.workspace(n, n);
                Matrix w = job.workspace(n, 2);
                Matrix v = job.workspace(n, vectorCount);
                Workspace work = Workspace.allocate(
                        job.pins(),
                        job.dtype(),
                        1,
                        2 * n,
                        0,
                        query -> SpectralLapack.geev(copy, w.address(), v, query));
                return entry -> {
                    job.load(entry, input.at(entry), copy);
                    job.requireConverged(entry, SpectralLapack.geev(copy, w.address(), v, work));
                    if (job.dtype().isComplex()) {
                        Matrices.copy(w.columns(0, 1), values.at(entry));
                        Matrices.copy(v, vectors.at(entry));
                    } else {
                        unpack(w, v, values.at(entry), vectors.at(entry));
                    }
                };
            });
        });
    }

    /** For a real matrix LAPACK stores a conjugate pair of vectors as two real columns: the real and imaginary parts. */
    private static void unpack(Matrix parts, Matrix packed, Matrix values, Matrix vectors) {
        DType real = parts.dtype();
        long n = parts.rows();
        for (long j = 0; j < n; j++) {
            double imaginary = Reals.get(real, parts.at(j, 1));
            Reals.set(values.dtype(), values.at(j, 0), Reals.get(real, parts.at(j, 0)), imaginary);
            if (packed.size() == 0) continue;
            boolean opensPair = imaginary > 0 && j + 1 < n;
            boolean closesPair = imaginary < 0 && j > 0;
            for (long i = 0; i < n; i++) {
                double own = Reals.get(real, packed.at(i, j));
                long target = vectors.at(i, j);
                if (closesPair) Reals.set(vectors.dtype(), target, Reals.get(real, packed.at(i, j - 1)), -own);
                else Reals.set(vectors.dtype(), target, own, opensPair ? Reals.get(real, packed.at(i, j + 1)) : 0);
            }
        }
    }
}
