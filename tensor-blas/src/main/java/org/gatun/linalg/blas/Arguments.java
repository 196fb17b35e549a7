package org.gatun.linalg.blas;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;

/**
 * Turns matrices into the arguments of column-major routines. Given a bad argument, OpenBLAS prints a line and leaves
 * its output unwritten, so whatever it would refuse throws here.
 */
final class Arguments {
    // CBLAS's own numbers. Asking the generated class for them would have it set up the JVM's linker.
    static final int COLUMN_MAJOR = 102;
    static final int UPPER_PART = 121;
    static final int LOWER_PART = 122;
    private static final int AS_IT_IS = 111;
    private static final int TRANSPOSED = 112;
    private static final int ADJOINT = 113;
    private static final int CONJUGATED = 114;

    private Arguments() {}

    static void require(boolean condition, String routine, Matrix first, Matrix second) {
        if (!condition || first.dtype() != second.dtype()) {
            throw new IllegalArgumentException(routine + " cannot take " + first + " with " + second);
        }
    }

    static MemorySegment pointer(long address) {
        return MemorySegment.ofAddress(address);
    }

    static MemorySegment pointer(Matrix matrix) {
        return MemorySegment.ofAddress(matrix.address());
    }

    static int rows(Matrix matrix) {
        return Math.toIntExact(matrix.rows());
    }

    static int columns(Matrix matrix) {
        return Math.toIntExact(matrix.columns());
    }

    /** Returns the column-major matrix that lies in memory: this one or its transpose. */
    static Matrix stored(Matrix matrix) {
        return matrix.isColumnMajor() ? matrix : matrix.transposed();
    }

    /** Returns the flag that turns {@link #stored} into the matrix. */
    static int operation(Matrix matrix) {
        if (matrix.isColumnMajor()) return matrix.isConjugate() ? CONJUGATED : AS_IT_IS;
        return matrix.isConjugate() ? ADJOINT : TRANSPOSED;
    }

    /** Returns the leading dimension of a column-major matrix. */
    static int leading(Matrix matrix) {
        if (!matrix.isColumnMajor() || !matrix.isAligned()) {
            throw new IllegalArgumentException("no leading dimension describes " + matrix);
        }
        return Math.toIntExact(Math.max(1, matrix.columns() <= 1 ? matrix.rows() : matrix.columnStride()));
    }

    /** Returns the step between the elements of a single column. */
    static int increment(Matrix column) {
        return column.rows() <= 1 ? 1 : Math.toIntExact(column.rowStride());
    }

    /** Returns a complex scalar in memory, which is how CBLAS takes it, or a null pointer for a real dtype. */
    static MemorySegment scalar(Arena arena, DType dtype, Complex value) {
        if (!dtype.isComplex()) return MemorySegment.NULL;
        return Reals.isDouble(dtype)
                ? arena.allocateFrom(ValueLayout.JAVA_DOUBLE, value.real(), value.imag())
                : arena.allocateFrom(ValueLayout.JAVA_FLOAT, (float) value.real(), (float) value.imag());
    }
}
