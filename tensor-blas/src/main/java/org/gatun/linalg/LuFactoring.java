package org.gatun.linalg;

import java.util.List;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.TensorType;

/** LU factorisations of batches, and the determinants that follow from them. */
final class LuFactoring {
    private LuFactoring() {}

    static Lu factor(Tensor a) {
        Operands.requireMatrix("lu", a);
        DType dtype = Operands.inexact("lu", a);
        long m = a.size(-2);
        long n = a.size(-1);
        Job.requireFits("lu", a, (double) m);
        List<TensorType> types = List.of(new TensorType(dtype, m, n), new TensorType(DType.INT64, m));
        List<Tensor> results = MatrixOp.apply("lu", a, types, job -> {
            Stack input = job.input(0);
            Stack factors = job.output(0);
            Stack rows = job.output(1);
            if (m > 0) {
                job.forEach(input.first(), () -> {
                    LuKernel kernel = new LuKernel(job, m, n);
                    return entry -> {
                        Matrices.copy(kernel.factor(entry, input.at(entry)), factors.at(entry));
                        kernel.writePermutation(rows.address(entry));
                    };
                });
            }
        });
        return new Lu(results.get(0), results.get(1));
    }

    static Tensor det(Tensor a) {
        Operands.requireSquare("det", a);
        DType dtype = Operands.inexact("det", a);
        List<TensorType> types = List.of(new TensorType(dtype));
        List<Tensor> results = MatrixOp.apply("det", a, types, job -> {
            Stack dets = job.output(0);
            forEachDeterminant(job, (entry, value) -> value.write(job.dtype(), dets.address(entry)));
        });
        return results.getFirst();
    }

    static Slogdet slogdet(String op, Tensor a) {
        Operands.requireSquare(op, a);
        DType dtype = Operands.inexact(op, a);
        List<TensorType> types = List.of(new TensorType(dtype), new TensorType(dtype.realType()));
        List<Tensor> results = MatrixOp.apply(op, a, types, job -> {
            Stack signs = job.output(0);
            Stack logarithms = job.output(1);
            forEachDeterminant(job, (entry, value) -> {
                value.writeSign(job.dtype(), signs.address(entry));
                Reals.set(job.dtype(), logarithms.address(entry), value.logarithm());
            });
        });
        return new Slogdet(results.get(0), results.get(1));
    }

    private interface Receiver {
        void accept(long entry, Determinant value);
    }

    private static void forEachDeterminant(Job job, Receiver action) {
        Stack input = job.input(0);
        long n = input.first().rows();
        if (TinySolver.takes(job.dtype(), n, 0)) {
            job.forEachInJava(input.first(), () -> {
                TinySolver solver = new TinySolver(job, n, 0);
                return entry -> action.accept(entry, solver.determinant(entry, input));
            });
            return;
        }
        job.forEach(input.first(), () -> {
            LuKernel kernel = new LuKernel(job, n, n);
            return entry -> {
                Matrix factors = kernel.factor(entry, input.at(entry));
                action.accept(entry, Determinant.ofDiagonal(factors, kernel.hasOddPermutation()));
            };
        });
    }
}
