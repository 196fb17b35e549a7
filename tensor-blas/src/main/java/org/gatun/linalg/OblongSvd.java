package org.gatun.linalg;

import java.util.Arrays;
import java.util.Iterator;
import org.gatun.linalg.blas.Lanes;
import org.gatun.linalg.blas.SpectralLapack.SingularVectors;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.threads.Workers;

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
        long block = wantsVectors ? k : Math.min(k, Reflectors.BLOCK);
        // Too few chunks for the threads are better left to OpenBLAS's.
        lanes = new Lane[2 * chunks > Workers.count() ? (int) Math.min(chunks, Workers.count()) : 1];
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
            reflectors(lane, chunk, home).factor(entry, rows, squareOf(stack, chunk));
        });
        if (isTall) inner.decompose(entry, stack, stackVectors, s, vh);
        else inner.decompose(entry, stack.transposed(), u, s, stackVectors.transposed());
        if (!wantsVectors) return;
        forEachChunk((lane, chunk) -> {
            Matrix rows = rowsOf(target, chunk);
            Matrix moved = lane.spare.rows(0, rows.rows());
            Matrices.copy(columnMajorIn(rows), moved);
            Matrices.copy(squareOf(stackVectors, chunk), rows.rows(0, k));
            reflectors(lane, chunk, moved).expand(rows);
        });
    }

    private void forEachChunk(ChunkStep step) {
        Iterator<Lane> unused = Arrays.asList(lanes).iterator();
        Lanes.run(chunks, lanes.length, () -> {
            Lane lane = unused.next();
            return chunk -> step.run(lane, chunk);
        });
    }

    private Reflectors reflectors(Lane lane, long chunk, Matrix vectors) {
        return new Reflectors(
                job, vectors, triangles.columns(chunk * k, (chunk + 1) * k), lane.work, Reflectors.AT_ONCE);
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
