package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.Tensor;

/** QR factorisations of batches. */
final class QrFactoring {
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
            job.forEach(input.first(), () -> {
                Reflectors reflectors = Reflectors.allocate(job, m, n, columnsOfQ);
                return entry -> {
                    reflectors.factor(entry, input.at(entry), rs.at(entry));
                    if (columnsOfQ > 0) reflectors.form(qs.at(entry));
                };
            });
            return List.of(q, r);
        });
    }
}
