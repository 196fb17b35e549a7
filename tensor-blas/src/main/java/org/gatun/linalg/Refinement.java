package org.gatun.linalg;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.FusedMultiplyAdd;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.TensorType;

/**
 * Wins back the digits that QR loses on a real least-squares problem, by the corrected seminormal equations: each step
 * solves {@code R'R d = A'(b - A x)}, whose right-hand side is formed in twice the working precision.
 */
final class Refinement {
    // A step runs in plain loops, so with many right-hand sides it would dwarf the factorisation.
    private static final long MAX_COLUMNS = 8;
    private static final double SMALL_PROBLEM = 1 << 20;

    /** Up to this condition number one step reaches the last digit. */
    private static final double WELL_CONDITIONED = 1e6;

    private static final int MAX_STEPS = 3;

    /** Smaller sums have lost their low-order parts to underflow. */
    private static final double SMALLEST_TRUSTED = 1e-280;

    private final double[] high;
    private final double[] low;
    private final double[] row;
    private final MemorySegment rowMemory;
    private final double[] negatedSolution;

    private Refinement(int n) {
        high = new double[n];
        low = new double[n];
        row = new double[n];
        rowMemory = MemorySegment.ofArray(row);
        negatedSolution = new double[n];
    }

    /** Improves {@code x} in place, given the triangular factor and the singular values of {@code a}. */
    static Tensor improve(Tensor a, Tensor r, Tensor s, Tensor b, Tensor x) {
        long columns = b.size(-1);
        boolean isAffordable = columns <= MAX_COLUMNS || (double) a.size(-2) * a.size(-1) * columns <= SMALL_PROBLEM;
        if (a.dtype() != DType.FLOAT64 || !isAffordable || x.size() == 0) return x;
        Cholesky normal = new Cholesky(r.matrixTranspose());
        x.add(normal.solve(gradient(a, b, x)), x);
        Tensor needsMore =
                s.slice("..., None, :1").divide(s.slice("..., None, -1:")).greater(WELL_CONDITIONED);
        for (int step = needsMore.any().getBoolean() ? MAX_STEPS : 1; step > 1; step--) {
            Tensor.where(needsMore, x.add(normal.solve(gradient(a, b, x))), x, x);
        }
        return x;
    }

    private static Tensor gradient(Tensor a, Tensor b, Tensor x) {
        TensorType gradient = new TensorType(DType.FLOAT64, x.size(-2), x.size(-1));
        Op op = new MatrixOp("lstsq", DType.FLOAT64, BatchShapes.of(x, 2), List.of(gradient), job -> {
            Stack matrices = job.input(0);
            Stack sides = job.input(1);
            Stack solutions = job.input(2);
            Stack gradients = job.output(0);
            job.forEach(matrices.first(), () -> {
                Refinement sums = new Refinement(Math.toIntExact(x.size(-2)));
                return i -> {
                    for (long column = 0; column < sides.first().columns(); column++) {
                        sums.accumulate(matrices.at(i), sides.at(i), solutions.at(i), column);
                        sums.drainTo(gradients.at(i), column);
                    }
                };
            });
        });
        return Engine.applyAll(op, a, b, x).getFirst();
    }

    private void accumulate(Matrix a, Matrix b, Matrix x, long column) {
        for (int j = 0; j < row.length; j++) negatedSolution[j] = -Raw.getDouble(x.at(j, column));
        for (long i = 0; i < a.rows(); i++) {
            load(a, i);
            addRow(Raw.getDouble(b.at(i, column)));
        }
    }

    private void load(Matrix a, long i) {
        if (a.columnStride() == 1) {
            Raw.copy(Raw.ALL, a.at(i, 0), rowMemory, 0, rowMemory.byteSize());
        } else {
            for (int j = 0; j < row.length; j++) row[j] = Raw.getDouble(a.at(i, j));
        }
    }

    private void addRow(double side) {
        double sum = side;
        double lost = 0;
        for (int j = 0; j < row.length; j++) {
            double product = row[j] * negatedSolution[j];
            double total = sum + product;
            lost += roundingError(sum, product, total) + FusedMultiplyAdd.productError(row[j], negatedSolution[j]);
            sum = total;
        }
        double residual = sum + lost;
        double remainder = roundingError(sum, lost, residual);
        for (int j = 0; j < row.length; j++) {
            double product = row[j] * residual;
            double total = high[j] + product;
            low[j] += roundingError(high[j], product, total) + FusedMultiplyAdd.productError(row[j], residual);
            low[j] += row[j] * remainder;
            high[j] = total;
        }
    }

    private static double roundingError(double x, double y, double sum) {
        double fromY = sum - x;
        return (x - (sum - fromY)) + (y - fromY);
    }

    /** Writes the sums, or zeros, which leave the solution as it is, if any has overflowed or underflowed. */
    private void drainTo(Matrix gradient, long column) {
        int n = high.length;
        boolean isTrusted = true;
        for (int j = 0; j < n; j++) {
            high[j] += low[j];
            isTrusted &= high[j] == 0 || (Double.isFinite(high[j]) && Math.abs(high[j]) >= SMALLEST_TRUSTED);
        }
        for (int j = 0; j < n; j++) {
            Raw.setDouble(gradient.at(j, column), isTrusted ? high[j] : 0);
            high[j] = 0;
            low[j] = 0;
        }
    }
}
