package org.gatun.linalg;

import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A Cholesky factorisation: the matrix is {@code lower} times its conjugate transpose.
 *
 * @param lower lower triangular, with a positive diagonal
 */
public record Cholesky(Tensor lower) {
    /** Returns what {@link Linalg#solve} would for the factored matrix, without factoring it again. */
    public Tensor solve(Tensor b) {
        Operands.requireSquare("solve", lower);
        Tensor sides = Operands.rightHandSide("solve", lower, b);
        return Scope.compute(() -> {
            Tensor halfway = Solving.triangular("solve", lower, sides, Triangle.LOWER, false);
            // Conjugating the right-hand side twice is cheaper than conjugating the factor once.
            Tensor conjugate = Solving.triangular(
                    "solve", lower.matrixTranspose(), Operands.conjugate(halfway), Triangle.UPPER, false);
            return Operands.shapedLike(b, Operands.conjugate(conjugate));
        });
    }
}
