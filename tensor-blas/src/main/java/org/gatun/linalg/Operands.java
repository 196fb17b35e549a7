package org.gatun.linalg;

import org.gatun.linalg.product.Matmul;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** The checks and conversions that every function applies to its arguments. */
final class Operands {
    private Operands() {}

    static void requireMatrix(String op, Tensor a) {
        if (a.ndim() < 2) {
            throw new IllegalArgumentException(
                    op + ": " + a.shape() + " is not a matrix or a batch of matrices; reshape it to two or more axes");
        }
    }

    /** Returns the order of a square matrix. */
    static long requireSquare(String op, Tensor a) {
        requireMatrix(op, a);
        if (a.size(-2) != a.size(-1)) {
            throw new IllegalArgumentException(op + ": " + a.shape() + " is not square (" + a.size(-2) + " != "
                    + a.size(-1) + "); svd, qr, lstsq and pinv take rectangular matrices");
        }
        return a.size(-1);
    }

    /** Returns {@code b}, a vector or matrices with a row for each of {@code a}'s, as matrices. */
    static Tensor rightHandSide(String op, Tensor a, Tensor b) {
        if (b.ndim() == 0 || b.size(b.ndim() == 1 ? 0 : -2) != a.size(-2)) {
            throw new IllegalArgumentException(op + ": " + a.shape() + " and the right-hand side " + b.shape()
                    + " do not align; pass a vector of " + a.size(-2) + " elements or matrices of as many rows"
                    + " (for a batch of vectors, b.expandDims(-1))");
        }
        return b.ndim() == 1 ? b.view(b.size(), 1) : b;
    }

    /** Undoes {@link #rightHandSide} on a solution. */
    static Tensor shapedLike(Tensor b, Tensor solution) {
        return b.ndim() == 1 ? solution.select(-1, 0) : solution;
    }

    static DType numeric(String op, Tensor a) {
        if (a.dtype() == DType.STRING) {
            throw new IllegalArgumentException(
                    op + ": STRING is not a numeric dtype; convert the text to numbers first");
        }
        return a.dtype();
    }

    /** Returns the LAPACK dtype that {@code a} is computed in. */
    static DType inexact(String op, Tensor a) {
        DType dtype = numeric(op, a);
        return dtype.isFloating() || dtype.isComplex() ? Matmul.workingType(dtype) : DType.FLOAT64;
    }

    static DType inexact(String op, Tensor a, Tensor b) {
        return DType.resultType(inexact(op, a), inexact(op, b));
    }

    /** Returns an identity matrix that broadcasts to {@code a}; for an empty batch it takes no memory. */
    static Tensor identity(DType dtype, Tensor a) {
        return a.size() == 0 ? Tensor.zeros(dtype, a.shape().toArray()) : Tensor.eye(dtype, a.size(-2), a.size(-1), 0);
    }

    static Tensor conjugate(Tensor a) {
        return a.dtype().isComplex() ? a.conj() : a;
    }

    static Tensor adjoint(Tensor a) {
        return conjugate(a).matrixTranspose();
    }
}
