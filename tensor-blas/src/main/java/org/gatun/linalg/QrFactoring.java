package org.gatun.linalg;

import java.util.List;
import java.util.function.LongConsumer;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.TensorType;

/** QR factorisations of batches. */
final class QrFactoring {
    /** LAPACK's block size. Its workspace query would ask for as many rows however few the matrix has. */
    private static final long BLOCK = 32;

    private QrFactoring() {}

    static Qr factor(String op, Tensor a, QrMode mode) {
        Operands.requireMatrix(op, a);
        long m = a.size(-2);
        long k = Math.min(m, a.size(-1));
        long inner = switch (mode) {
            case REDUCED -> k;
            case COMPLETE -> m;
        };
        Job.requireFits(op, a, (double) m * inner);
        List<Tensor> factors = compute(op, a, inner, inner);
        return new Qr(factors.get(0), factors.get(1));
    }

    static Tensor triangle(String op, Tensor a) {
        Operands.requireMatrix(op, a);
        return compute(op, a, 0, Math.min(a.size(-2), a.size(-1))).get(1);
    }

    private static List<Tensor> compute(String op, Tensor a, long columnsOfQ, long rowsOfR) {
        long m = a.size(-2);
        long n = a.size(-1);
        DType dtype = Operands.inexact(op, a);
        List<TensorType> types = List.of(new TensorType(dtype, m, columnsOfQ), new TensorType(dtype, rowsOfR, n));
        return MatrixOp.apply(op, a, types, job -> {
            Stack input = job.input(0);
            Stack qs = job.output(0);
            Stack rs = job.output(1);
            if (m == 0 || n == 0) {
                if (job.results().get(0).size() > 0) {
                    job.forEach(qs.first(), () -> entry -> Matrices.setIdentity(qs.at(entry)));
                }
                return;
            }
            job.forEach(input.first(), () -> lane(job, input, qs, rs));
        });
    }

    private static LongConsumer lane(Job job, Stack input, Stack qs, Stack rs) {
        long m = input.first().rows();
        long n = input.first().columns();
        long k = Math.min(m, n);
        Matrix both = job.workspace(m, Math.max(n, qs.first().columns()));
        Matrix packed = both.columns(0, n);
        Matrix q = both.columns(0, qs.first().columns());
        Matrix scales = job.workspace(k, 1);
        Matrix work = job.workspace(Math.min(k, BLOCK), both.columns());
        return entry -> {
            job.load(entry, input.at(entry), packed);
            Lapack.geqrf(packed, scales, work);
            copyTriangle(job, entry, packed.rows(0, k), rs.at(entry));
            if (q.size() == 0) return;
            Lapack.ungqr(q, scales, work);
            Matrices.copy(q, qs.at(entry));
        };
    }

    /** Writes all of {@code r} from the {@code top} rows of a matrix that LAPACK has factored. */
    static void copyTriangle(Job job, long entry, Matrix top, Matrix r) {
        if (!Matrices.isFinite(top)) throw job.failure(entry, "has a norm that overflows; scale it down first");
        Matrices.copy(top, r.rows(0, top.rows()));
        Matrices.zeroUpper(r.transposed());
    }
}
