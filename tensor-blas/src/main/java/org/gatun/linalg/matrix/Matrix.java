package org.gatun.linalg.matrix;

import org.gatun.tensor.DType;

/**
 * A strided view of a matrix in memory that the caller has pinned. Strides count elements.
 *
 * @param isConjugate whether readers take the complex conjugate of what is stored; never set for a destination
 */
public record Matrix(
        DType dtype, long address, long rows, long columns, long rowStride, long columnStride, boolean isConjugate) {

    public static Matrix columnMajor(DType dtype, long address, long rows, long columns) {
        return new Matrix(dtype, address, rows, columns, 1, Math.max(1, rows), false);
    }

    public long at(long row, long column) {
        return address + (row * rowStride + column * columnStride) * dtype.byteSize();
    }

    public long size() {
        return rows * columns;
    }

    public Matrix movedTo(long newAddress) {
        return new Matrix(dtype, newAddress, rows, columns, rowStride, columnStride, isConjugate);
    }

    public Matrix transposed() {
        return new Matrix(dtype, address, columns, rows, columnStride, rowStride, isConjugate);
    }

    /** Compares with the transpose of another view; a record's {@code equals} takes tens of milliseconds to link. */
    public boolean isTransposeOf(Matrix other) {
        return address == other.address
                && dtype == other.dtype
                && isConjugate == other.isConjugate
                && rows == other.columns
                && columns == other.rows
                && rowStride == other.columnStride
                && columnStride == other.rowStride;
    }

    /** Returns the conjugate transpose. */
    public Matrix adjoint() {
        return new Matrix(
                dtype,
                address,
                /* rows= */ columns,
                /* columns= */ rows,
                /* rowStride= */ columnStride,
                /* columnStride= */ rowStride,
                dtype.isComplex() && !isConjugate);
    }

    /** Returns the rows from {@code from} up to {@code to}. */
    public Matrix rows(long from, long to) {
        if (from < 0 || from > to || to > rows) {
            throw new IndexOutOfBoundsException("range " + from + ":" + to + " of " + this);
        }
        return new Matrix(dtype, at(from, 0), to - from, columns, rowStride, columnStride, isConjugate);
    }

    /** Returns the columns from {@code from} up to {@code to}. */
    public Matrix columns(long from, long to) {
        return transposed().rows(from, to).transposed();
    }

    /** Returns whether each column is contiguous and lies after the one before. */
    public boolean isColumnMajor() {
        return (rows <= 1 || rowStride == 1) && (columns <= 1 || columnStride >= rows);
    }

    /** Returns whether each row is contiguous and lies after the one before. */
    public boolean isRowMajor() {
        return (columns <= 1 || columnStride == 1) && (rows <= 1 || rowStride >= columns);
    }

    /** Returns whether the elements are aligned as C aligns them, which OpenBLAS's kernels rely on. */
    public boolean isAligned() {
        return (address & ((dtype.isComplex() ? dtype.byteSize() / 2 : dtype.byteSize()) - 1)) == 0;
    }

    /** Returns whether a transpose flag and a leading dimension describe this view. */
    public boolean suitsBlas() {
        return (isColumnMajor() || isRowMajor()) && isAligned();
    }
}
