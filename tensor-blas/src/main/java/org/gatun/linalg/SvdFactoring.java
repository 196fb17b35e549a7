package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.blas.SpectralLapack.SingularVectors;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.TensorType;

/** Singular value decompositions of batches. */
final class SvdFactoring {
    private SvdFactoring() {}

    static Svd thin(String op, Tensor a) {
        return compute(op, a, SingularVectors.THIN);
    }

    static Svd full(String op, Tensor a) {
        return compute(op, a, SingularVectors.FULL);
    }

    static Tensor values(String op, Tensor a) {
        return compute(op, a, SingularVectors.NONE).s();
    }

    private static Svd compute(String op, Tensor a, SingularVectors vectors) {
        Operands.requireMatrix(op, a);
        long m = a.size(-2);
        long n = a.size(-1);
        long k = Math.min(m, n);
        long columnsOfU = DirectSvd.vectorCount(vectors, m, n);
        long rowsOfVh = DirectSvd.vectorCount(vectors, n, m);
        boolean isOblong = OblongSvd.suits(m, n, vectors);
        Job.requireFits(op, a, Math.max((double) m * columnsOfU, (double) rowsOfVh * n));
        Job.requireFits(
                op,
                a,
                DirectSvd.largestWorkspace(Operands.inexact(op, a), isOblong ? k : m, isOblong ? k : n, vectors));
        DType dtype = Operands.inexact(op, a);
        List<TensorType> types = List.of(
                new TensorType(dtype, m, columnsOfU),
                new TensorType(dtype.realType(), k),
                new TensorType(dtype, rowsOfVh, n));
        List<Tensor> factors = MatrixOp.apply(op, a, types, job -> {
            Stack input = job.input(0);
            Stack us = job.output(0);
            Stack values = job.output(1);
            Stack vhs = job.output(2);
            if (k > 0) {
                job.forEach(input.first(), () -> {
                    SvdKernel kernel = SvdKernel.of(job, m, n, vectors);
                    return i -> kernel.decompose(i, input.at(i), us.at(i), values.address(i), vhs.at(i));
                });
            } else if (job.results().get(0).size() > 0 || job.results().get(2).size() > 0) {
                Stack basis = job.results().get(0).size() > 0 ? us : vhs;
                job.forEach(basis.first(), () -> entry -> Matrices.setIdentity(basis.at(entry)));
            }
        });
        return new Svd(factors.get(0), factors.get(1), factors.get(2));
    }
}
