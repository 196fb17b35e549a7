package org.gatun.linalg.product;

import java.util.function.LongConsumer;
import org.gatun.linalg.blas.BatchRunner;
import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Scratch;
import org.gatun.tensor.kernel.Split;

/**
 * One product of moderate size, shared among Gatun's workers. OpenBLAS's own threads go on spinning into the loop that
 * follows, and its caller waits for a thread that has no core, as while the JIT is busy.
 */
record SharedProduct(Gemm gemm, Complex alpha, Matrix a, Matrix b, Complex beta, Matrix c) {
    /** In a longer product neither loss counts, and OpenBLAS's threads save by sharing what they pack. */
    private static final double MOST_COST = 1L << 31;
    /** The fewest multiply-adds worth a thread, where each is of another element of the matrix. */
    private static final double VECTOR_GRAIN = 1 << 16;
    /** Parts begin at multiples of this, which suit the kernels and the cache's lines. */
    private static final long BLOCK = 16;
    /** A part is at least so long across the direction in which its matrix is contiguous, and its square along it. */
    private static final long SHORTEST = 16;

    /** Does the product and returns true, unless it is better left whole. */
    boolean tryMultiply() {
        boolean ofVector = c.columns() == 1 || c.rows() == 1;
        double cost = (double) c.size() * a.columns();
        long worthwhile = (long) (cost / (ofVector ? VECTOR_GRAIN : Blas.THREADING_COST / 2));
        if (worthwhile < 2 || cost > MOST_COST || !Blas.canShare()) return false;
        if (c.columns() > c.rows()) {
            return new SharedProduct(gemm, alpha, b.transposed(), a.transposed(), beta, c.transposed()).tryMultiply();
        }
        int wanted = Split.of(worthwhile, 1).count();
        long shortest = ofVector && a.rowStride() == 1 ? SHORTEST * SHORTEST : SHORTEST;
        if (c.rows() >= wanted * shortest) {
            inParts(c.rows(), wanted, (_, from, to) -> gemm.whole(alpha, a.rows(from, to), b, beta, c.rows(from, to)));
            return true;
        }
        if (!ofVector || c.dtype().isComplex() || !Gemm.isZero(beta) || a.columns() < wanted * shortest) return false;
        sumInParts(wanted);
        return true;
    }

    /** Each thread sums some of the terms into a short vector of its own. */
    private void sumInParts(int parts) {
        DType dtype = c.dtype();
        try (Scratch scratch = new Scratch(c.rows() * parts * dtype.byteSize())) {
            Matrix sums = Matrix.columnMajor(dtype, scratch.address(), c.rows(), parts);
            inParts(
                    a.columns(),
                    parts,
                    (part, from, to) -> gemm.whole(
                            alpha, a.columns(from, to), b.rows(from, to), beta, sums.columns(part, part + 1)));
            for (long row = 0; row < c.rows(); row++) {
                double sum = 0;
                for (int part = 0; part < parts; part++) sum += Reals.get(dtype, sums.at(row, part));
                Reals.set(dtype, c.at(row, 0), sum);
            }
        }
    }

    private static void inParts(long length, int parts, Split.Task task) {
        Split blocks = new Split(Math.ceilDiv(length, BLOCK), parts);
        LongConsumer lane = part -> task.run(
                (int) part, blocks.start((int) part) * BLOCK, Math.min(length, blocks.start((int) part + 1) * BLOCK));
        BatchRunner.run(parts, parts, () -> lane);
    }
}
