package org.gatun.linalg;

import java.util.Arrays;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * An LU factorisation with partial pivoting: the matrix is the product of {@link #p()}, {@link #l()} and {@link #u()}.
 *
 * @param packed U on and above the diagonal, and L, without its diagonal of ones, below
 * @param permutation for each row of L times U, the row of the matrix that it equals, as {@code INT64}
 */
public record Lu(Tensor packed, Tensor permutation) {
    /** Checks that the permutation has an index for each row. */
    public Lu {
        Operands.requireMatrix("lu", packed);
        if (permutation.dtype() != DType.INT64
                || !Arrays.equals(permutation.shape().toArray(), BatchShapes.of(packed, 1))) {
            throw new IllegalArgumentException("lu: " + permutation.dtype() + " " + permutation.shape()
                    + " is not a permutation of the rows of " + packed.shape() + "; pass one INT64 for each row");
        }
    }

    /** Returns the permutation as a new matrix. */
    public Tensor p() {
        return Scope.compute(() -> Tensor.arange(packed.size(-2))
                .expandDims(-1)
                .equal(permutation.expandDims(-2))
                .astype(packed.dtype()));
    }

    /** Returns the lower triangular factor, with ones on its diagonal, as a new matrix. */
    public Tensor l() {
        Tensor columns = packed.slice(Index.ellipsis(), Index.to(diagonalLength()));
        return Scope.compute(() -> columns.tril(-1).add(Operands.identity(packed.dtype(), columns)));
    }

    /** Returns the upper triangular factor as a new matrix. */
    public Tensor u() {
        return packed.slice(Index.ellipsis(), Index.to(diagonalLength()), Index.all())
                .triu();
    }

    /**
     * Returns what {@link Linalg#solve} would for the factored matrix, without factoring it again.
     *
     * @throws LinalgException if the matrix is singular
     */
    public Tensor solve(Tensor b) {
        return Solving.withLu(packed, permutation, b);
    }

    private long diagonalLength() {
        return Math.min(packed.size(-2), packed.size(-1));
    }
}
