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
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.TensorType;

/** Solutions of batches of square systems. */
final class Solving {
    private Solving() {}

    /** Fills the solutions {@code x} from the right-hand sides {@code b}. */
    private interface Method {
        void solve(Job job, Stack b, Stack x);
    }

    static Tensor general(String op, Tensor a, Tensor b) {
        return solve(op, List.of(a), b, (job, sides, x) -> {
            Stack input = job.input(1);
            long n = input.first().rows();
            long columns = x.first().columns();
            if (!TinySolver.takes(job.dtype(), n, columns)) {
                job.forEach(input.first(), () -> new LuLane(job, input, sides, x));
                return;
            }
            job.forEachInJava(input.first(), () -> {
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
        return solve(op, List.of(a), b, (job, sides, x) -> {
            Stack input = forBlas(job);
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
        return solve("solve", List.of(packed, permutation), b, (job, sides, x) -> {
            Stack factors = forBlas(job);
            Stack rows =
                    Stack.of(job.pins(), job.pins().addressable(job.operands().get(2)), job.batch(), true, false);
            job.forEach(factors.first(), () -> entry -> {
                if (Matrices.hasZeroOnDiagonal(factors.at(entry))) throw job.singular(entry);
                LuKernel.solve(factors.at(entry), rows.at(entry), sides.at(entry), x.at(entry));
            });
        });
    }

    /** The operands are the right-hand sides, the matrices and whatever else describes them. */
    private static Tensor solve(String op, List<Tensor> system, Tensor b, Method method) {
        Tensor a = system.getFirst();
        long n = Operands.requireSquare(op, a);
        Tensor sides = Operands.rightHandSide(op, a, b);
        long columns = sides.size(-1);
        Job.requireFits(op, a, (double) n * n);
        Job.requireFits(op, b, (double) n * columns);
        DType dtype = Operands.inexact(op, a, b);
        long[] batch = BatchShapes.broadcast(op, a, 2, sides, 2);
        Op solving = new MatrixOp(op, dtype, batch, List.of(new TensorType(dtype, n, columns)), job -> {
            job.pins().pin(job.operands().get(1));
            Stack input = job.input(0);
            if (job.results().getFirst().size() > 0) method.solve(job, input, job.output(0));
        });
        Tensor[] operands = new Tensor[1 + system.size()];
        operands[0] = sides;
        for (int i = 1; i < operands.length; i++) operands[i] = system.get(i - 1);
        return Operands.shapedLike(b, Engine.applyAll(solving, operands).getFirst());
    }

    private static Stack forBlas(Job job) {
        Tensor a = job.operands().get(1);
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
            LuKernel.solve(kernel.factors, permutation, b.at(entry), x.at(entry));
        }
    }
}
