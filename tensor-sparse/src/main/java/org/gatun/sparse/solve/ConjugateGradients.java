package org.gatun.sparse.solve;

import java.util.function.UnaryOperator;
import org.gatun.linalg.Linalg;
import org.gatun.sparse.CgResult;
import org.gatun.sparse.CgResult.Status;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** Preconditioned conjugate gradients in constant memory, improving {@code x} in place. */
public final class ConjugateGradients {
    private static final Formula ADD_SCALED = Formula.of((y, factor, x) -> y.add(factor.multiply(x)));

    private final UnaryOperator<Tensor> matrix;
    private final @Nullable UnaryOperator<Tensor> preconditioner;
    private final Tensor b;
    private final Tensor x;
    private final Tensor residual;
    private final Tensor direction;

    /** The residual is kept in this unit, so that its squares neither overflow nor vanish. */
    private double unit = 1;

    private double squaredNorm;
    private double previousRho;

    public ConjugateGradients(
            UnaryOperator<Tensor> matrix, @Nullable UnaryOperator<Tensor> preconditioner, Tensor b, Tensor x) {
        this.matrix = matrix;
        this.preconditioner = preconditioner;
        this.b = b;
        this.x = x;
        residual = Tensor.zerosLike(b);
        direction = Tensor.zerosLike(b);
    }

    public CgResult solve(double rtol, double atol, long maxIterations) {
        double size = measure(b.copy());
        if (size == 0) {
            x.fill(0);
        }
        double target = Math.max(atol, rtol * size);
        long iterations = 0;
        Status failure = null;
        while (true) {
            // The updated residual drifts from the true one, so only the true one may end the iteration.
            double norm = restart();
            if (!Double.isFinite(norm)) {
                return new CgResult(x, Status.NOT_FINITE, iterations, norm);
            }
            if (norm <= target) {
                return new CgResult(x, Status.CONVERGED, iterations, norm);
            }
            if (failure != null || iterations == maxIterations) {
                return new CgResult(x, failure != null ? failure : Status.ITERATION_LIMIT, iterations, norm);
            }
            double resolution = Math.max(target / unit, b.dtype().realType().byteSize() == Float.BYTES ? 1e-9 : 1e-18);
            do {
                failure = step();
                iterations += failure == null ? 1 : 0;
            } while (failure == null && iterations < maxIterations && Math.sqrt(squaredNorm) > resolution);
        }
    }

    private double restart() {
        try (Scope _ = Scope.open()) {
            previousRho = Double.POSITIVE_INFINITY;
            return measure(b.subtract(matrix.apply(x), residual));
        }
    }

    /** Returns the norm of a vector, and leaves the vector divided by the new unit. */
    private double measure(Tensor vector) {
        double largest = vector.size() == 0 ? 0 : vector.abs().max().getDouble();
        unit = largest > 0 ? largest : 1;
        vector.divide(unit, vector);
        squaredNorm = dot(vector, vector);
        return unit * Math.sqrt(squaredNorm);
    }

    private @Nullable Status step() {
        try (Scope _ = Scope.open()) {
            Tensor z = preconditioner == null ? residual : precondition(preconditioner);
            double rho = preconditioner == null ? squaredNorm : dot(residual, z);
            addScaled(direction, z, rho / previousRho, direction);
            Tensor product = matrix.apply(direction);
            double curvature = dot(direction, product);
            if (!Double.isFinite(rho) || !Double.isFinite(curvature)) {
                return Status.NOT_FINITE;
            }
            if (rho <= 0 || curvature <= 0) {
                return Status.NOT_POSITIVE_DEFINITE;
            }
            addScaled(x, x, unit * (rho / curvature), direction);
            addScaled(residual, residual, -rho / curvature, product);
            squaredNorm = dot(residual, residual);
            previousRho = rho;
            return null;
        }
    }

    private Tensor precondition(UnaryOperator<Tensor> function) {
        Tensor z = function.apply(residual.asReadOnly());
        if (!z.shape().equals(b.shape()) || (z.dtype().isComplex() && !b.dtype().isComplex())) {
            throw new IllegalArgumentException("cg: the preconditioner returned " + z.dtype() + " " + z.shape()
                    + " for " + b.dtype() + " " + b.shape() + "; return a vector like its argument");
        }
        return z.dtype() == b.dtype() ? z : z.astype(b.dtype());
    }

    private static void addScaled(Tensor out, Tensor y, double factor, Tensor x) {
        ADD_SCALED.applyInto(out, y, Tensor.scalar(x.dtype().realType(), factor), x);
    }

    private static double dot(Tensor u, Tensor v) {
        return Linalg.vecdot(u, v).real().getDouble();
    }
}
