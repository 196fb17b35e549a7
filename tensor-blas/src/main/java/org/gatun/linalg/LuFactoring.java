package org.gatun.linalg;

import java.util.List;
import java.util.function.BiConsumer;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** LU factorisations of batches, and the determinants that follow from them. */
final class LuFactoring {
    private LuFactoring() {}

    static Lu factor(Tensor a) {
        List<Tensor> results = Job.run("lu", a, job -> {
            long m = a.size(-2);
            long n = a.size(-1);
            Job.requireFits("lu", a, (double) m);
            Stack input = job.input(a);
            Tensor packed = job.result(job.dtype(), m, n);
            Tensor permutation = job.result(DType.INT64, m);
            Stack factors = job.output(packed);
            Stack rows = job.output(permutation);
            if (m > 0) {
                job.forEach(input.first(), () -> {
                    LuKernel kernel = new LuKernel(job, m, n);
                    return entry -> {
                        Matrices.copy(kernel.factor(entry, input.at(entry)), factors.at(entry));
                        kernel.writePermutation(rows.address(entry));
                    };
                });
            }
            return List.of(packed, permutation);
        });
        return new Lu(results.get(0), results.get(1));
    }

    static Tensor det(Tensor a) {
        Operands.requireSquare("det", a);
        List<Tensor> results = Job.run("det", a, job -> {
            Tensor det = job.result(job.dtype());
            Stack dets = job.output(det);
            forEachDeterminant(job, a, (entry, value) -> value.write(job.dtype(), dets.address(entry)));
            return List.of(det);
        });
        return results.getFirst();
    }

    static Slogdet slogdet(String op, Tensor a) {
        Operands.requireSquare(op, a);
        List<Tensor> results = Job.run(op, a, job -> {
            Tensor sign = job.result(job.dtype());
            Tensor logarithm = job.result(job.dtype().realType());
            Stack signs = job.output(sign);
            Stack logarithms = job.output(logarithm);
            forEachDeterminant(job, a, (entry, value) -> {
                value.writeSign(job.dtype(), signs.address(entry));
                Reals.set(job.dtype(), logarithms.address(entry), value.logarithm());
            });
            return List.of(sign, logarithm);
        });
        return new Slogdet(results.get(0), results.get(1));
    }

    private static void forEachDeterminant(Job job, Tensor a, BiConsumer<Long, Determinant> action) {
        Stack input = job.input(a);
        long n = a.size(-1);
        job.forEach(input.first(), () -> {
            LuKernel kernel = new LuKernel(job, n, n);
            return entry -> {
                Matrix factors = kernel.factor(entry, input.at(entry));
                action.accept(entry, Determinant.ofDiagonal(factors, kernel.hasOddPermutation()));
            };
        });
    }
}
