package org.gatun.linalg;

import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A singular value decomposition: the matrix is {@code u}, with its columns scaled by {@code s}, times {@code vh}.
 *
 * @param u the left singular vectors, as columns
 * @param s the singular values, real and descending
 * @param vh the conjugated right singular vectors, as rows
 */
public record Svd(Tensor u, Tensor s, Tensor vh) {
    /** Returns the least-squares solution of least norm, ignoring the singular values that {@code pinv} would. */
    public Tensor solve(Tensor b) {
        return solve(b, SingularValues.defaultTolerance(s.dtype(), u.size(-2), vh.size(-1)));
    }

    /** Returns the least-squares solution of least norm, ignoring singular values up to rtol times the largest. */
    public Tensor solve(Tensor b, double rtol) {
        SingularValues.requireTolerance("solve", rtol);
        Tensor sides = Operands.rightHandSide("solve", u, b);
        return Scope.compute(() -> {
            Index leading = Index.to(s.size(-1));
            Tensor coordinates = Linalg.matmul(Operands.adjoint(u.slice(Index.ellipsis(), leading)), sides);
            Tensor scaled =
                    coordinates.multiply(SingularValues.reciprocals(s, rtol).expandDims(-1));
            Tensor v = Operands.adjoint(vh.slice(Index.ellipsis(), leading, Index.all()));
            return Operands.shapedLike(b, Linalg.matmul(v, scaled));
        });
    }
}
