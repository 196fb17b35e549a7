package org.gatun.sparse;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * When conjugate gradients stops, where it starts and how it is preconditioned. Immutable.
 *
 * {@snippet :
 * CgResult result = SparseLinalg.cg(a, b, CgOptions.defaults().withRtol(1e-10));
 * }
 */
public final class CgOptions {
    private static final CgOptions DEFAULTS = new CgOptions(1e-5, 0, 0, null, null);

    final double rtol;
    final double atol;
    final long maxIterations;
    final @Nullable Tensor initialGuess;
    final @Nullable UnaryOperator<Tensor> preconditioner;

    private CgOptions(
            double rtol,
            double atol,
            long maxIterations,
            @Nullable Tensor initialGuess,
            @Nullable UnaryOperator<Tensor> preconditioner) {
        this.rtol = rtol;
        this.atol = atol;
        this.maxIterations = maxIterations;
        this.initialGuess = initialGuess;
        this.preconditioner = preconditioner;
    }

    /** Returns the default options. */
    public static CgOptions defaults() {
        return DEFAULTS;
    }

    /** Stops once the residual norm is at most this fraction of the norm of {@code b}; 1e-5 by default. */
    public CgOptions withRtol(double rtol) {
        Settings.requireTolerance("withRtol", rtol);
        return new CgOptions(rtol, atol, maxIterations, initialGuess, preconditioner);
    }

    /** Stops also once the residual norm is at most this; 0 by default. */
    public CgOptions withAtol(double atol) {
        Settings.requireTolerance("withAtol", atol);
        return new CgOptions(rtol, atol, maxIterations, initialGuess, preconditioner);
    }

    /** Gives up after this many iterations; ten times the size of the matrix by default. */
    public CgOptions withMaxIterations(long maxIterations) {
        Settings.requirePositive("withMaxIterations", maxIterations);
        return new CgOptions(rtol, atol, maxIterations, initialGuess, preconditioner);
    }

    /** Starts from this vector, which is not modified, instead of zeros. */
    public CgOptions withInitialGuess(Tensor initialGuess) {
        Objects.requireNonNull(initialGuess, "initialGuess");
        return new CgOptions(rtol, atol, maxIterations, initialGuess, preconditioner);
    }

    /** Applies a function that approximately solves the system for a vector, such as {@code r -> r.divide(diagonal)}. It must be linear and positive definite. */
    public CgOptions withPreconditioner(UnaryOperator<Tensor> preconditioner) {
        Objects.requireNonNull(preconditioner, "preconditioner");
        return new CgOptions(rtol, atol, maxIterations, initialGuess, preconditioner);
    }
}
