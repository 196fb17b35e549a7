package org.gatun.sparse.solve;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.linalg.Linalg;
import org.gatun.linalg.LinalgException;
import org.gatun.linalg.Svd;
import org.gatun.sparse.CsrMatrix;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * The largest singular triplets by Lanczos bidiagonalisation, with full reorthogonalisation and thick restarts. It
 * grows two orthonormal bases, one vector to a row, with {@code a @ right.T = left.T @ projection}.
 *
 * <p>One starting vector sees one copy of a repeated value. So once the wanted values have converged, the search starts
 * afresh beside them, until it finds nothing that belongs among them.
 */
public final class Lanczos {
    private static final int SPARE_VECTORS = 24;

    /** What remains of a vector below this fraction of the largest entry is rounding error. */
    private static final double NEGLIGIBLE = 1e-15;

    private final CsrMatrix a;
    private final CsrMatrix adjoint;
    private final double unit;
    private final long k;
    private final long capacity;
    private final Rng rng;
    private final Tensor left;
    private final Tensor right;
    private final Tensor projection;

    private Lanczos(CsrMatrix matrix, long k, Rng rng) {
        double largest = matrix.nnz() == 0 ? 0 : matrix.values().abs().max().getDouble();
        unit = largest > 0 ? largest : 1;
        a = matrix.divide(unit).toCsr();
        adjoint = (a.dtype().isComplex() ? a.conj() : a).transpose().toCsr();
        this.k = k;
        this.rng = rng;
        capacity = capacity(k);
        left = Tensor.zeros(a.dtype(), capacity, a.size(0));
        right = Tensor.zeros(a.dtype(), capacity + 1, a.size(1));
        projection = Tensor.zeros(a.dtype(), capacity, capacity);
    }

    /** Returns k triplets of a finite matrix in double precision, as views of temporaries in the current scope. */
    public static Svd solve(CsrMatrix a, long k, Rng rng, double tolerance, long maxRestarts) {
        if (Math.min(a.size(0), a.size(1)) > capacity(k) + 2) {
            return new Lanczos(a, k, rng).iterate(tolerance, maxRestarts);
        }
        // The dense matrix is no larger than the bases would be.
        Svd svd = Linalg.svd(a.toDense());
        return new Svd(svd.u().slice(Index.all(), Index.to(k)), head(svd.s(), k), head(svd.vh(), k));
    }

    private static long capacity(long k) {
        return 2 * k + SPARE_VECTORS;
    }

    private Svd iterate(double tolerance, long maxRestarts) {
        Tensor found = Tensor.full(DType.FLOAT64, -1, k);
        long size = 0;
        boolean checking = false;
        double error = 0;
        appendRandom(right, 0);
        for (long restart = 0; restart <= maxRestarts; restart++) {
            double coupling = 0;
            for (; size < capacity; size++) {
                coupling = grow(size);
            }
            try (Scope scope = Scope.open()) {
                Svd ritz = Linalg.svd(projection);
                double norm = Math.max(ritz.s().getDouble(0), NEGLIGIBLE);
                Tensor residuals = ritz.u().select(0, -1).abs().multiply(coupling / norm);
                error = head(residuals, k).max().getDouble();
                // The next value is wanted only accurately enough to see that it is not one of the k.
                boolean converged = error <= tolerance && (!checking || residuals.getDouble(k) <= Math.sqrt(tolerance));
                size = converged ? k : k + (capacity - k) / 3;
                shrink(ritz, size);
                if (converged) {
                    Tensor values = head(ritz.s(), k);
                    if (values.subtract(found).max().getDouble() <= Math.max(tolerance, 1e-13) * norm) {
                        Tensor vh = scope.keep(head(right, k).conj());
                        return new Svd(head(left, k).transpose(), scope.keep(values.multiply(unit)), vh);
                    }
                    found.copyFrom(values);
                    appendRandom(right, k);
                    checking = true;
                }
            }
        }
        throw new LinalgException("svds: no convergence after " + maxRestarts + " restarts (the residual is " + error
                + " of the largest singular value, the tolerance " + tolerance + "); raise either with SvdsOptions");
    }

    /** Adds a vector to each basis, the right one staying a step ahead, and returns the length of its last step. */
    private double grow(long size) {
        try (Scope _ = Scope.open()) {
            Tensor column = projection.select(1, size);
            column.setDouble(append(left, size, a.matmul(right.select(0, size)), column), size);
            Tensor unused = Tensor.zeros(a.dtype(), size + 1);
            return append(right, size + 1, adjoint.matmul(left.select(0, size)), unused);
        }
    }

    /** Keeps the best {@code size} approximations as the start of the next bases. */
    private void shrink(Svd ritz, long size) {
        head(left, size).copyFrom(matmul(head(ritz.u().transpose(), size), left));
        head(right, size).copyFrom(matmul(head(ritz.vh(), size).conj(), head(right, capacity)));
        right.select(0, size).copyFrom(right.select(0, capacity));
        projection.fill(0);
        projection
                .slice(Index.to(size), Index.to(size))
                .copyFrom(head(ritz.s(), size).diag());
    }

    /**
     * Appends the part of a vector that lies outside the first {@code size} of a basis and returns its length. The
     * coordinates of the rest are added to {@code coordinates}.
     */
    private double append(Tensor basis, long size, Tensor vector, Tensor coordinates) {
        // Nearly all that must go lies along the latest vector, and removing it first usually saves a full pass.
        double length = remove(basis, Math.max(size - 1, 0), size, vector, coordinates);
        double before;
        do {
            before = length;
            length = remove(basis, 0, size, vector, coordinates);
        } while (length > NEGLIGIBLE && length < before / Math.sqrt(2));
        if (length <= NEGLIGIBLE) {
            appendRandom(basis, size);
            return 0;
        }
        vector.divide(length, basis.select(0, size));
        return length;
    }

    private void appendRandom(Tensor basis, long size) {
        try (Scope _ = Scope.open()) {
            Tensor vector = rng.normal(DType.FLOAT64, basis.size(1)).astype(a.dtype());
            append(basis, size, vector, Tensor.zeros(a.dtype(), size));
        }
    }

    /** Subtracts from a vector its projection on a range of a basis, and returns the length of what is left. */
    private static double remove(Tensor basis, long first, long end, Tensor vector, Tensor coordinates) {
        Tensor known = basis.slice(Index.range(first, end));
        Tensor along = vector.dtype().isComplex() ? matmul(known, vector.conj()).conj() : matmul(known, vector);
        vector.subtract(matmul(along, known), vector);
        Tensor total = coordinates.slice(Index.range(first, end));
        total.add(along, total);
        return Math.sqrt(Linalg.vecdot(vector, vector).real().getDouble());
    }

    private static Tensor head(Tensor tensor, long count) {
        return tensor.slice(Index.to(count));
    }
}
