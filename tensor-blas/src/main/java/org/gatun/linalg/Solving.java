package org.gatun.linalg;

import java.util.List;
import java.util.function.LongConsumer;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Solutions of batches of square systems. */
final class Solving {
    private Solving() {}

    /** Fills the solutions {@code x} from the right-hand sides {@code b}. */
    private interface Method {
        void solve(Job job, Stack b, Stack x);
    }

    static Tensor general(String op, Tensor a, Tensor b) {
        return solve(op, a, b, (job, sides, x) -> {
            Stack input = job.input(a);
            long n = input.first().rows();
            long columns = x.first().columns();
            job.forEach(input.first(), () -> {
                if (!TinySolver.takes(job.dtype(), n, columns)) return new LuLane(job, input, sides, x);
                TinySolver solver = new TinySolver(job, n, columns);
                return entry -> solver.solve(entry, input, sides, x);
            });
        });
    }

    static Tensor inverse(String op, Tensor a) {
        long n = Operands.requireSquare(op, a);
        Job.requireFits(op, a, (double) n * n);
        return Scope.compute(() -> general(op, a, Operands.identity(Operands.inexact(op, a), a)));
    }

    static Tensor triangular(String op, Tensor a, Tensor b, Triangle triangle, boolean hasUnitDiagonal) {
        boolean isLower = triangle.isLower();
        return solve(op, a, b, (job, sides, x) -> {
            Stack input = forBlas(job, a);
            job.forEach(input.first(), () -> entry -> {
                Matrix matrix = input.at(entry);
                if (!Matrices.isFinite(matrix)) throw job.notFinite(entry);
                if (!hasUnitDiagonal && Matrices.hasZeroOnDiagonal(matrix)) throw job.singular(entry);
                Matrices.copy(sides.at(entry), x.at(entry));
                new Triangular(matrix, isLower, hasUnitDiagonal).solve(x.at(entry));
            });
        });
    }

    static Tensor withLu(Tensor packed, Tensor permutation, Tensor b) {
        return solve("solve", packed, b, (job, sides, x) -> {
            Stack factors = forBlas(job, packed);
            Stack rows = Stack.of(job.pins(), job.pins().addressable(permutation), job.batch(), true, false);
            job.forEach(factors.first(), () -> entry -> {
                if (Matrices.hasZeroOnDiagonal(factors.at(entry))) throw job.singular(entry);
                LuKernel.solve(factors.at(entry), rows.at(entry), sides.at(entry), x.at(entry));
            });
        });
    }

    private static Tensor solve(String op, Tensor a, Tensor b, Method method) {
        long n = Operands.requireSquare(op, a);
        Tensor sides = Operands.rightHandSide(op, a, b);
        long columns = sides.size(-1);
        Job.requireFits(op, a, (double) n * n);
        Job.requireFits(op, b, (double) n * columns);
        DType dtype = Operands.inexact(op, a, b);
        List<Tensor> results = Job.run(op, dtype, BatchShapes.broadcast(op, a, 2, sides, 2), job -> {
            job.pins().pin(a);
            Stack input = job.input(sides);
            Tensor x = job.result(dtype, n, columns);
            if (x.size() > 0) method.solve(job, input, job.output(x));
            return List.of(x);
        });
        return Operands.shapedLike(b, results.getFirst());
    }

    private static Stack forBlas(Job job, Tensor a) {
        Stack input = job.input(a);
        return input.first().suitsBlas() ? input : job.input(job.pins().temporaryCopy(a));
    }

    /** Solves by LU, factoring only once a matrix that is broadcast over consecutive entries. */
    private static final class LuLane implements LongConsumer {
        private final Job job;
        private final Stack a;
        private final Stack b;
        private final Stack x;
        private final LuKernel kernel;
        private final Matrix permutation;
        private long factoredAddress;

        LuLane(Job job, Stack a, Stack b, Stack x) {
            this.job = job;
            this.a = a;
            this.b = b;
            this.x = x;
            long n = a.first().rows();
            kernel = new LuKernel(job, n, n);
            permutation = Matrix.columnMajor(DType.INT64, job.pins().scratch(n * Long.BYTES), n, 1);
        }

        @Override
        public void accept(long entry) {
            if (a.address(entry) != factoredAddress) {
                if (Matrices.hasZeroOnDiagonal(kernel.factor(entry, a.at(entry)))) throw job.singular(entry);
                kernel.writePermutation(permutation.address());
                factoredAddress = a.address(entry);
            }
            LuKernel.solve(kernel.factors(), permutation, b.at(entry), x.at(entry));
        }
    }
}
