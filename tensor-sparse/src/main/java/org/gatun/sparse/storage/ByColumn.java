package org.gatun.sparse.storage;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gatun.sparse.kernel.CoordinateArrays;
import org.gatun.sparse.kernel.DenseProduct;
import org.gatun.tensor.Tensor;

/** Compressed sparse columns: the rows of the transposed matrix. */
public record ByColumn(ByRow transpose) implements SparseStorage {
    @Override
    public long rows() {
        return transpose.columns();
    }

    @Override
    public long columns() {
        return transpose.rows();
    }

    @Override
    public Tensor values() {
        return transpose.values();
    }

    @Override
    public ByColumn withValues(Tensor values) {
        return transpose.withValues(values).transpose();
    }

    @Override
    public ByColumn map(UnaryOperator<Tensor> indices, UnaryOperator<Tensor> values) {
        return transpose.map(indices, values).transpose();
    }

    @Override
    public CoordinateArrays coordinates() {
        return transpose.coordinates().transpose();
    }

    @Override
    public ByColumn like(SparseStorage other) {
        return transpose.like(other.transpose()).transpose();
    }

    @Override
    public ByColumn canonical() {
        return transpose.canonical().transpose();
    }

    @Override
    public ByColumn filter(Tensor mask) {
        return transpose.filter(mask).transpose();
    }

    @Override
    public Tensor storedAt(long row, long column) {
        return transpose.storedAt(/* row= */ column, /* column= */ row);
    }

    @Override
    public ByColumn slice(Range rows, Range columns) {
        return transpose.slice(/* rows= */ columns, /* columns= */ rows).transpose();
    }

    @Override
    public ByColumn combine(SparseStorage other, BinaryOperator<Tensor> function) {
        return transpose.combine(other.transpose(), function).transpose();
    }

    @Override
    public Tensor multiply(Tensor dense) {
        return DenseProduct.multiplyTransposed(transpose.arrays(), dense);
    }

    @Override
    public ByColumn multiply(SparseStorage other) {
        return new ByRow(other.transpose().byRow()).multiply(transpose).transpose();
    }
}
