package org.gatun.sparse;

import org.gatun.tensor.Tensor;

/**
 * The outcome of conjugate gradients.
 *
 * @param solution the last iterate, whether or not it converged
 * @param status why the iteration stopped
 * @param iterations how many steps it took
 * @param residualNorm the norm of {@code b - a @ solution}, computed afresh
 */
public record CgResult(Tensor solution, Status status, long iterations, double residualNorm) {
    /** Why the iteration stopped. */
    public enum Status {
        /** The residual is within the tolerance. */
        CONVERGED,
        /** The iterations ran out first. */
        ITERATION_LIMIT,
        /** The matrix or the preconditioner turned out not to be positive definite. */
        NOT_POSITIVE_DEFINITE,
        /** A NaN or an infinity appeared. */
        NOT_FINITE
    }

    /** Returns whether the residual is within the tolerance. */
    public boolean converged() {
        return status == Status.CONVERGED;
    }
}
