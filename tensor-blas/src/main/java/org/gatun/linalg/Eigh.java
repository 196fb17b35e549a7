package org.gatun.linalg;

import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * The eigendecomposition of a symmetric or Hermitian matrix.
 *
 * @param eigenvalues real and ascending
 * @param eigenvectors orthonormal columns, one for each eigenvalue
 */
public record Eigh(Tensor eigenvalues, Tensor eigenvectors) {
    /**
     * Returns what {@link Linalg#solve} would for the decomposed matrix, without factoring it again.
     *
     * @throws LinalgException if an eigenvalue is zero
     */
    public Tensor solve(Tensor b) {
        Tensor sides = Operands.rightHandSide("solve", eigenvectors, b);
        return Scope.compute(() -> {
            long[] zeros = eigenvalues.equal(0).sum(-1).toLongArray();
            for (int entry = 0; entry < zeros.length; entry++) {
                if (zeros[entry] > 0) throw Job.singular("solve", BatchShapes.of(eigenvalues, 1), entry);
            }
            Tensor coordinates = Linalg.matmul(Operands.adjoint(eigenvectors), sides);
            return Operands.shapedLike(b, Linalg.matmul(eigenvectors, coordinates.divide(eigenvalues.expandDims(-1))));
        });
    }
}
