package org.gatun.linalg;

import java.util.List;
import java.util.function.LongConsumer;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.Tensor;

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
        return Job.run(op, a, job -> {
            Stack input = job.input(a);
            Tensor q = job.result(job.dtype(), m, columnsOfQ);
            Tensor r = job.result(job.dtype(), rowsOfR, n);
            Stack qs = job.output(q);
            Stack rs = job.output(r);
            if (m == 0 || n == 0) {
                if (q.size() > 0) job.forEach(qs.first(), () -> entry -> Matrices.setIdentity(qs.at(entry)));
                return List.of(q, r);
            }
            job.forEach(input.first(), () -> lane(job, input, qs, rs));
            return List.of(q, r);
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
