package org.gatun.linalg;

import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A QR factorisation: the matrix is {@code q} times {@code r}.
 *
 * @param q orthonormal columns
 * @param r upper triangular
 */
public record Qr(Tensor q, Tensor r) {
    /**
     * Returns the least-squares solution, for a matrix with independent columns.
     *
     * @throws LinalgException if {@code r} has a zero on its diagonal
     */
    public Tensor solve(Tensor b) {
        Tensor sides = Operands.rightHandSide("solve", q, b);
        if (r.size(-2) < r.size(-1)) {
            throw new IllegalArgumentException("solve: R of shape " + r.shape()
                    + " has more columns than rows, so the solution is not unique; use lstsq");
        }
        return Scope.compute(() -> {
            Index leading = Index.to(r.size(-1));
            Tensor coordinates = Linalg.matmul(Operands.adjoint(q.slice(Index.ellipsis(), leading)), sides);
            Tensor square = r.slice(Index.ellipsis(), leading, Index.all());
            return Operands.shapedLike(b, Solving.triangular("solve", square, coordinates, Triangle.UPPER, false));
        });
    }
}
