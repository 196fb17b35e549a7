package org.gatun.linalg;

import org.gatun.linalg.blas.Panels;
import org.gatun.linalg.blas.TridiagonalLapack;
import org.gatun.linalg.blas.Workspace;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.tensor.threads.Workers;

/**
 * Workspace for the eigenvectors of a large real matrix. It takes LAPACK's own steps, but applies the reflectors of the
 * last one in wide blocks, to a band of vectors on each thread.
 */
final class SymmetricSteps {
    static final long MIN_ORDER = 256;

    private final Job job;
    private final long order;
    private final Matrix copy;
    private final Matrix ofTridiagonal;
    private final long beside;
    private final long scales;
    private final Workspace work;
    private final Reflectors reflectors;

    SymmetricSteps(Job job, long order) {
        this.job = job;
        this.order = order;
        this.copy = job.workspace(order, order);
        this.ofTridiagonal = job.workspace(order, order);
        this.beside = job.workspace(order, 1).address();
        this.scales = job.workspace(order, 1).address();
        this.work = Workspace.allocate(
                job.pins(),
                job.dtype(),
                0,
                3 + 5 * order,
                query -> TridiagonalLapack.sytrd(copy, beside, beside, scales, query),
                query -> TridiagonalLapack.stedc(beside, beside, ofTridiagonal, query));
        this.reflectors = new Reflectors(
                job,
                copy.rows(1, order).columns(0, order - 1),
                job.workspace(Reflectors.BLOCK, order - 1),
                job.workspace(Reflectors.BLOCK, order),
                new Panels(
                        Reflectors.BLOCK,
                        Panels.pipelineOr(Reflectors.AT_ONCE, order, order).isPipeline()));
    }

    /** Decomposes the lower triangle of {@code a}. */
    void decompose(long entry, Matrix a, long values, Matrix vectors) {
        job.load(entry, a, copy);
        double factor = scaleToSafeRange();
        TridiagonalLapack.sytrd(copy, values, beside, scales, work);
        job.requireConverged(entry, TridiagonalLapack.stedc(values, beside, ofTridiagonal, work));
        multiply(Matrix.columnMajor(job.dtype(), values, order, 1), 1 / factor);
        reflectors.join(scales);
        boolean threaded = reflectors.panels().isPipeline();
        Panels bands = new Panels(threaded ? Math.ceilDiv(order, 2L * Workers.count()) : order, threaded);
        bands.forEach(order, (start, end) -> {
            reflectors.apply(ofTridiagonal.rows(1, order), start, end);
            Matrices.copy(ofTridiagonal.columns(start, end), vectors.columns(start, end));
        });
    }

    /** Scales by a power of two, which it returns, if squares of the elements could overflow or underflow. */
    private double scaleToSafeRange() {
        double largest = 0;
        for (long column = 0; column < order; column++) {
            for (long row = column; row < order; row++) {
                double size = Math.abs(Reals.get(job.dtype(), copy.at(row, column)));
                if (size > largest) largest = size;
            }
        }
        int safeExponent = Reals.isDouble(job.dtype()) ? 400 : 40;
        int exponent = largest == 0 ? 0 : Math.getExponent(largest);
        double factor = Math.scalb(1.0, Math.clamp(exponent, -safeExponent, safeExponent) - exponent);
        multiply(copy, factor);
        return factor;
    }

    private static void multiply(Matrix matrix, double factor) {
        for (long column = 0; factor != 1 && column < matrix.columns(); column++) {
            for (long row = column; row < matrix.rows(); row++) {
                long element = matrix.at(row, column);
                Reals.set(matrix.dtype(), element, factor * Reals.get(matrix.dtype(), element));
            }
        }
    }
}
