package org.gatun.linalg;

import java.util.Arrays;
import java.util.Iterator;
import org.gatun.linalg.blas.BatchRunner;
import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.blas.SpectralLapack.SingularVectors;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.kernel.Split;

/**
 * Thin SVD of a matrix with one much longer side: QR along that side, then the SVD of the small triangle.
 *
 * <p>A very long side is cut into chunks, whose triangles are stacked. Threads then have a chunk each and never wait
 * for one another, and the reflectors are kept in the result, so that the workspace is only a chunk for each thread.
 */
final class OblongSvd implements SvdKernel {
    private static final long MIN_ELEMENTS = 4096;
    private static final long MIN_CHUNK_ELEMENTS = 1 << 17;

    /** With chunks this many times longer than wide, decomposing the stack adds little. */
    private static final long MIN_CHUNK_ASPECT = 16;

    /** Blocks of this many reflectors are cheaper to make, but {@link #expand} needs them all in one. */
    private static final long BLOCK = 96;

    private final Job job;
    private final boolean wantsVectors;
    private final long length;
    private final long k;
    private final long chunks;
    private final Lane[] lanes;
    private final Matrix stack;
    private final Matrix stackVectors;
    private final Matrix triangles;
    private final SvdKernel inner;

    /** One thread's workspace. */
    private record Lane(Matrix spare, Matrix work) {}

    private interface ChunkStep {
        void run(Lane lane, long chunk);
    }

    OblongSvd(Job job, long m, long n, SingularVectors vectors) {
        this.job = job;
        wantsVectors = vectors != SingularVectors.NONE;
        length = Math.max(m, n);
        k = Math.min(m, n);
        chunks = Long.highestOneBit(Math.max(1, length / Math.max(MIN_CHUNK_ASPECT * k, MIN_CHUNK_ELEMENTS / k)));
        long block = wantsVectors ? k : Math.min(k, BLOCK);
        // Too few chunks for the threads are better left to OpenBLAS's.
        lanes = new Lane[2 * chunks > Split.threads() ? (int) Math.min(chunks, Split.threads()) : 1];
        Arrays.setAll(lanes, _ -> new Lane(job.workspace(Math.ceilDiv(length, chunks), k), job.workspace(block, k)));
        stack = job.workspace(chunks * k, k);
        stackVectors = job.workspace(chunks * k, wantsVectors ? k : 0);
        triangles = job.workspace(block, chunks * k);
        inner = m > n ? SvdKernel.of(job, chunks * k, k, vectors) : SvdKernel.of(job, k, chunks * k, vectors);
    }

    static boolean suits(long m, long n, SingularVectors vectors) {
        return vectors != SingularVectors.FULL
                && Math.max(m, n) / 2 >= Math.min(m, n)
                && (double) m * n >= MIN_ELEMENTS;
    }

    @Override
    public void decompose(long entry, Matrix a, Matrix u, long s, Matrix vh) {
        boolean isTall = a.rows() > a.columns();
        Matrix source = isTall ? a : a.transposed();
        Matrix target = isTall ? u : vh.transposed();
        forEachChunk((lane, chunk) -> {
            Matrix rows = rowsOf(source, chunk);
            Matrix home = wantsVectors ? columnMajorIn(rowsOf(target, chunk)) : lane.spare.rows(0, rows.rows());
            job.load(entry, rows, home);
            Lapack.geqrt(home, triangleOf(chunk), lane.work);
            QrFactoring.copyTriangle(job, entry, home.rows(0, k), squareOf(stack, chunk));
        });
        if (isTall) inner.decompose(entry, stack, stackVectors, s, vh);
        else inner.decompose(entry, stack.transposed(), u, s, stackVectors.transposed());
        if (!wantsVectors) return;
        forEachChunk((lane, chunk) -> {
            Matrix rows = rowsOf(target, chunk);
            Matrix moved = lane.spare.rows(0, rows.rows());
            Matrices.copy(columnMajorIn(rows), moved);
            expand(moved, triangleOf(chunk), squareOf(stackVectors, chunk), rows, lane.work);
        });
    }

    /**
     * Sets {@code c} to the thin Q times {@code square}, where Q is {@code I - V T V^H}. Unlike LAPACK's gemqrt, this
     * does not multiply by the zeros below the square, which halves the work.
     */
    private void expand(Matrix v, Matrix t, Matrix square, Matrix c, Matrix work) {
        Matrix top = v.rows(0, k);
        Matrices.zeroUpper(top);
        Matrices.setUnitDiagonal(top);
        Blas.gemm(Blas.ONE, top.adjoint(), square, Blas.ZERO, work);
        Triangular.upper(t).multiply(work);
        Matrices.copy(square, c.rows(0, k));
        Blas.gemm(Blas.MINUS_ONE, top, work, Blas.ONE, c.rows(0, k));
        Blas.gemm(Blas.MINUS_ONE, v.rows(k, v.rows()), work, Blas.ZERO, c.rows(k, c.rows()));
    }

    private void forEachChunk(ChunkStep step) {
        Iterator<Lane> unused = Arrays.asList(lanes).iterator();
        BatchRunner.run(chunks, lanes.length, () -> {
            Lane lane = unused.next();
            return chunk -> step.run(lane, chunk);
        });
    }

    private Matrix triangleOf(long chunk) {
        return triangles.columns(chunk * k, (chunk + 1) * k);
    }

    private Matrix rowsOf(Matrix tall, long chunk) {
        return tall.rows(length * chunk / chunks, length * (chunk + 1) / chunks);
    }

    private Matrix squareOf(Matrix stacked, long chunk) {
        return stacked.rows(chunk * k, (chunk + 1) * k);
    }

    /** Returns a column-major matrix in the memory of these rows, which if they are row-major have no gaps. */
    private static Matrix columnMajorIn(Matrix rows) {
        return rows.isColumnMajor()
                ? rows
                : Matrix.columnMajor(rows.dtype(), rows.address(), rows.rows(), rows.columns());
    }
}
