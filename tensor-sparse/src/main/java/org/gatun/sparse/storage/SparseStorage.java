package org.gatun.sparse.storage;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gatun.sparse.kernel.Compression;
import org.gatun.sparse.kernel.CoordinateArrays;
import org.gatun.sparse.kernel.RowArrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** A matrix in one of the tensor-backed formats. Arguments are already validated, and results keep the format. */
public sealed interface SparseStorage permits ByRow, ByColumn, Coordinates {
    long rows();

    long columns();

    Tensor values();

    SparseStorage withValues(Tensor values);

    /** Returns this storage with each index tensor and the values replaced. */
    SparseStorage map(UnaryOperator<Tensor> indices, UnaryOperator<Tensor> values);

    /** Returns the transposed matrix over the same tensors. */
    SparseStorage transpose();

    CoordinateArrays coordinates();

    /** Returns the matrix by rows, which takes memory for every row. */
    default RowArrays byRow() {
        return Compression.compress(coordinates());
    }

    /** Returns another matrix in this one's format. */
    SparseStorage like(SparseStorage other);

    /** Returns the matrix with sorted entries and no duplicates. */
    SparseStorage canonical();

    /** Keeps the entries that a boolean vector marks. */
    SparseStorage filter(Tensor mask);

    /** Returns the values stored for one cell. */
    Tensor storedAt(long row, long column);

    SparseStorage slice(Range rows, Range columns);

    /** Returns, compressed by row, the rows that a vector of indices from 0 names. */
    default ByRow takeRows(Tensor indices) {
        Coordinates entries = new Coordinates(coordinates());
        Renumbering used = Renumbering.of(rows(), entries.rowIndices(), indices);
        return entries.compress(used).takeRows(used.apply(indices));
    }

    /** Applies {@code function} wherever this matrix or one of its shape and dtype has an entry. */
    SparseStorage combine(SparseStorage other, BinaryOperator<Tensor> function);

    /** Multiplies by an aligned dense matrix of the same dtype. */
    Tensor multiply(Tensor dense);

    /** Multiplies by an aligned matrix of the same dtype. */
    SparseStorage multiply(SparseStorage other);

    /** Returns entries that add up to this matrix in their own dtype: floats stored twice are summed beforehand. */
    default CoordinateArrays addends() {
        DType dtype = values().dtype();
        return (dtype.isFloating() || dtype.isComplex() ? canonical() : this).coordinates();
    }

    default Tensor toDense() {
        Tensor dense = Tensor.zeros(values().dtype(), rows(), columns());
        CoordinateArrays entries = addends();
        return dense.scatterAdd(List.of(entries.rowIndices(), entries.columnIndices()), entries.values());
    }

    /** Returns one element as a 0-d tensor, with the bits that a conversion gives it. */
    default Tensor cell(long row, long column) {
        Tensor stored = storedAt(row, column);
        if (stored.size() > 1) {
            Tensor zeros = Tensor.zeros(DType.INT32, stored.size());
            stored = Coordinates.of(1, 1, zeros, zeros, stored).canonical().values();
        }
        return stored.sum().astype(stored.dtype());
    }

    default SparseStorage withoutZeros() {
        Tensor values = values();
        return values.countNonzero().getLong() == values.size() ? this : filter(values.notEqual(0));
    }

    /** Casts the values. Duplicates are summed first, since a sum of casts is not the cast of the sum. */
    default SparseStorage astype(DType dtype) {
        if (dtype == values().dtype()) {
            return this;
        }
        SparseStorage summed = canonical();
        return summed.withValues(summed.values().astype(dtype));
    }

    /** Casts each stored value to a dtype that an operation promotes it to, duplicates staying apart as in SciPy. */
    default SparseStorage promote(DType dtype) {
        return dtype == values().dtype() ? this : withValues(values().astype(dtype));
    }
}
