package org.gatun.linalg;

import org.gatun.linalg.blas.Blas;
import org.gatun.linalg.blas.Lapack;
import org.gatun.linalg.blas.Panels;
import org.gatun.linalg.blas.Triangular;
import org.gatun.linalg.blas.TridiagonalLapack;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;

/**
 * Workspace for Householder QR. Q is kept as blocks {@code I - V T V^H} and applied by matrix products, which write a
 * row-major result directly and are faster than LAPACK's own narrow blocks.
 *
 * @param vectors V, shaped like the matrix
 * @param triangles each block's T, side by side; a single block costs more to make, but only it can {@link #expand}
 * @param work as many rows as a block has, and as many columns as the matrix or Q
 */
record Reflectors(Job job, Matrix vectors, Matrix triangles, Matrix work, Panels panels) {
    static final long BLOCK = 96;

    /** Leaves the blocking and the threads to LAPACK. */
    static final Panels AT_ONCE = new Panels(BLOCK, false);

    /** Prepares for matrices of {@code m} by {@code n}, neither zero, and for that many columns of Q. */
    static Reflectors allocate(Job job, long m, long n, long columnsOfQ) {
        long count = Math.min(m, n);
        if (columnsOfQ == n && m >= 2 * n) return allocate(job, m, n, columnsOfQ, new Panels(count, false));
        return allocate(job, m, n, columnsOfQ, Panels.pipelineOr(AT_ONCE, count, BLOCK));
    }

    static Reflectors allocate(Job job, long m, long n, long columnsOfQ, Panels panels) {
        long count = Math.min(m, n);
        long block = Math.min(count, panels.width());
        Matrix work = job.workspace(block, Math.max(n, columnsOfQ));
        return new Reflectors(job, job.workspace(m, n), job.workspace(block, count), work, panels);
    }

    /** Factors {@code a} and writes all of {@code r}, which has at least as many rows as there are reflectors. */
    void factor(long entry, Matrix a, Matrix r) {
        long n = vectors.columns();
        if (panels.isPipeline()) {
            panels.factor(count(), n, job.loader(entry, a, vectors), this::update, (start, end) -> {
                Lapack.geqrt(below(start, end), triangle(start, end), work.columns(start, end));
                extract(entry, start, end, r);
            });
            if (n > count()) extract(entry, count(), n, r);
        } else {
            job.load(entry, a, vectors);
            Lapack.geqrt(vectors, triangles, work);
            extract(entry, 0, n, r);
        }
        Matrices.zeroUpper(r.transposed());
    }

    /** Writes the leading columns of Q. */
    void form(Matrix q) {
        if (triangles.rows() == count() && q.columns() == count()) {
            Matrices.setIdentity(q.rows(0, count()));
            expand(q);
        } else {
            Matrices.setIdentity(q);
            if (panels.isPipeline()) panels.forEach(q.columns(), (start, end) -> formColumns(q, start, end));
            else formColumns(q, 0, q.columns());
        }
    }

    /** Makes the blocks of real reflectors that LAPACK left below the diagonal, with their {@code scales} apart. */
    void join(long scales) {
        panels.forEach(count(), (start, end) -> {
            Matrix top = vectors.rows(start, end).columns(start, end);
            Matrices.zeroUpper(top);
            Matrices.setUnitDiagonal(top);
            TridiagonalLapack.larft(
                    below(start, end), scales + start * job.dtype().byteSize(), triangle(start, end));
        });
    }

    /** Multiplies some columns of {@code c} by Q. */
    void apply(Matrix c, long start, long end) {
        long block = triangles.rows();
        for (long from = (count() - 1) / block * block; from >= 0; from -= block) {
            long to = Math.min(count(), from + block);
            Matrix changed = c.rows(from, c.rows()).columns(start, end);
            reflect(below(from, to), Triangular.upper(triangle(from, to)), changed, work.columns(start, end));
        }
    }

    /** Replaces {@code c} with the thin Q times c's top rows; its other rows need not be initialised. */
    void expand(Matrix c) {
        long count = count();
        Matrix w = work.columns(0, c.columns());
        reflect(vectors.rows(0, count).columns(0, count), Triangular.upper(triangles), c.rows(0, count), w);
        if (count < c.rows()) {
            Blas.gemm(Blas.MINUS_ONE, vectors.rows(count, c.rows()), w, Blas.ZERO, c.rows(count, c.rows()));
        }
    }

    /** Moves finished columns of R out, and leaves the ones and zeros of V in their place. */
    private void extract(long entry, long start, long end, Matrix r) {
        long rows = Math.min(end, count());
        Matrix top = vectors.rows(0, rows).columns(start, end);
        if (!Matrices.isFinite(top)) throw job.failure(entry, "has a norm that overflows; scale it down first");
        Matrices.copy(top, r.rows(0, rows).columns(start, end));
        Matrices.zeroUpper(top.rows(start, rows));
        Matrices.setUnitDiagonal(top.rows(start, rows));
    }

    private void update(long from, long to, long start, long end) {
        Triangular adjoint = new Triangular(triangle(from, to).adjoint(), true, false);
        reflect(
                below(from, to),
                adjoint,
                vectors.rows(from, vectors.rows()).columns(start, end),
                work.columns(start, end));
    }

    private void formColumns(Matrix q, long start, long end) {
        long block = triangles.rows();
        for (long from = (Math.min(end, count()) - 1) / block * block; from >= 0; from -= block) {
            long to = Math.min(count(), from + block);
            // The columns further left are still zero in the rows that this block changes.
            long first = Math.max(start, from);
            Matrix c = q.rows(from, q.rows()).columns(first, end);
            reflect(below(from, to), Triangular.upper(triangle(from, to)), c, work.columns(first, end));
        }
    }

    /** Subtracts {@code V T V^H c} from {@code c}, and leaves {@code T V^H c} at the top of {@code work}. */
    private static void reflect(Matrix v, Triangular t, Matrix c, Matrix work) {
        Matrix w = work.rows(0, v.columns());
        Blas.gemm(Blas.ONE, v.adjoint(), c, Blas.ZERO, w);
        t.multiply(w);
        Blas.gemm(Blas.MINUS_ONE, v, w, Blas.ONE, c);
    }

    private long count() {
        return triangles.columns();
    }

    private Matrix below(long start, long end) {
        return vectors.rows(start, vectors.rows()).columns(start, end);
    }

    private Matrix triangle(long start, long end) {
        return triangles.rows(0, end - start).columns(start, end);
    }
}
