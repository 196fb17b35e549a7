package org.gatun.sparse.solve;

import static org.gatun.linalg.Linalg.matmul;

import org.gatun.linalg.Linalg;
import org.gatun.linalg.LinalgException;
import org.gatun.linalg.Qr;
import org.gatun.linalg.Svd;
import org.gatun.sparse.CsrMatrix;
import org.gatun.sparse.SparseMatrix;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * The largest singular triplets by block Lanczos bidiagonalisation, with full reorthogonalisation and thick restarts.
 * It grows orthonormal bases with {@code a @ right = left @ projection}. A block as wide as the number of values
 * wanted finds repeated ones, which a single starting vector cannot.
 */
@SuppressWarnings("try") // The scopes own temporaries without being named.
public final class BlockLanczos {
    private static final int MOST_PASSES = 6;

    private final SparseMatrix a;
    private final SparseMatrix adjoint;
    private final long k;
    private final long kept;
    private final long capacity;
    private final Rng rng;

    /** Prepares for a finite matrix in double precision. */
    public BlockLanczos(CsrMatrix a, int k, Rng rng) {
        this.a = a;
        this.adjoint = (a.dtype().isComplex() ? a.conj() : a).transpose().toCsr();
        this.k = k;
        this.rng = rng;
        kept = this.k * Math.max(2, Math.ceilDiv(8, k));
        capacity = kept + this.k * Math.max(5, Math.ceilDiv(20, k));
    }

    public Svd solve(double tolerance, long maxRestarts) {
        if (Math.min(a.size(0), a.size(1)) <= capacity + 2 * k) {
            // The dense matrix is then no larger than the bases would be.
            return truncate(Linalg.svd(a.toDense()), k);
        }
        Tensor left = Tensor.zeros(a.dtype(), capacity, a.size(0)).transpose();
        Tensor right = Tensor.zeros(a.dtype(), capacity + k, a.size(1)).transpose();
        Tensor projection = Tensor.zeros(a.dtype(), capacity, capacity);
        extend(right, 0, rng.normal(DType.FLOAT64, a.size(1), k).astype(a.dtype()));
        double error = Double.NaN;
        for (long restart = 0; restart <= maxRestarts; restart++) {
            for (long size = restart == 0 ? 0 : kept; size < capacity; size += k) {
                grow(left, right, projection, size);
            }
            try (Scope scope = Scope.open()) {
                Svd ritz = truncate(Linalg.svd(projection), kept);
                columns(left, 0, kept).copyFrom(matmul(left, ritz.u()));
                columns(right, 0, kept).copyFrom(matmul(columns(right, 0, capacity), adjoint(ritz.vh())));
                columns(right, kept, kept + k).copyFrom(columns(right, capacity, capacity + k));
                projection.fill(0);
                projection
                        .slice(Index.to(kept), Index.to(kept))
                        .copyFrom(ritz.s().diag());

                Tensor s = ritz.s().slice(Index.to(k));
                Tensor residuals = adjoint.matmul(columns(left, 0, k))
                        .subtract(columns(right, 0, k).multiply(s));
                error = s.getDouble(0) == 0 ? 0 : largestColumnNorm(residuals.divide(s.getDouble(0)));
                if (error <= tolerance) {
                    return new Svd(columns(left, 0, k), scope.keep(s), scope.keep(adjoint(columns(right, 0, k))));
                }
            }
        }
        throw new LinalgException("svds: after " + maxRestarts + " restarts the residual is " + error
                + " of the largest singular value, above the tolerance " + tolerance
                + "; raise either with SvdsOptions");
    }

    /** Adds one block to each basis. The right one is always a block ahead. */
    private void grow(Tensor left, Tensor right, Tensor projection, long size) {
        try (Scope scope = Scope.open()) {
            Tensor image = a.matmul(columns(right, size, size + k));
            extend(left, size, image);
            projection
                    .slice(Index.to(size + k), Index.range(size, size + k))
                    .copyFrom(innerProducts(columns(left, 0, size + k), image));
            extend(right, size + k, adjoint.matmul(columns(left, size, size + k)));
        }
    }

    /** Appends to the first {@code size} columns of a basis k more, so that together they span {@code block}. */
    private void extend(Tensor basis, long size, Tensor block) {
        Tensor known = columns(basis, 0, size);
        Tensor fresh = columns(basis, size, size + k);
        fresh.copyFrom(block);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            try (Scope scope = Scope.open()) {
                Qr qr = Linalg.qr(fresh.subtract(matmul(known, innerProducts(known, fresh))));
                fresh.copyFrom(qr.q());
                // Once the columns are unit vectors, losing little to a pass proves them orthogonal to the rest.
                Tensor lengths = qr.r().diagonal().abs();
                if (pass > 0 && lengths.min().getDouble() > 0.5) {
                    return;
                }
                if (pass > 0) {
                    // A column that lay within the basis carries nothing, and a random direction takes its place.
                    Tensor lost = lengths.less(1e-8);
                    fresh.add(rng.normal(DType.FLOAT64, basis.size(0), k).multiply(lost), fresh);
                }
            }
        }
        throw new LinalgException("svds: could not extend the basis; try another seed with SvdsOptions");
    }

    private static Tensor innerProducts(Tensor basis, Tensor block) {
        return adjoint(matmul(adjoint(block), basis));
    }

    private static double largestColumnNorm(Tensor matrix) {
        return Math.sqrt(matrix.abs().square().sum(0).max().getDouble());
    }

    private static Tensor adjoint(Tensor matrix) {
        return matrix.dtype().isComplex() ? matrix.transpose().conj() : matrix.transpose();
    }

    private static Tensor columns(Tensor matrix, long first, long end) {
        return matrix.slice(Index.all(), Index.range(first, end));
    }

    private static Svd truncate(Svd svd, long count) {
        return new Svd(
                columns(svd.u(), 0, count),
                svd.s().slice(Index.to(count)),
                svd.vh().slice(Index.to(count)));
    }
}
