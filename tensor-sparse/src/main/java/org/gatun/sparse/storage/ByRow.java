package org.gatun.sparse.storage;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gatun.sparse.kernel.CoordinateArrays;
import org.gatun.sparse.kernel.DenseProduct;
import org.gatun.sparse.kernel.RowArrays;
import org.gatun.sparse.kernel.RowSelection;
import org.gatun.sparse.kernel.SparseProduct;
import org.gatun.sparse.kernel.Structure;
import org.gatun.sparse.kernel.Union;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;

/** Compressed sparse rows. */
public record ByRow(RowArrays arrays) implements SparseStorage {
    @Override
    public long rows() {
        return arrays.rows();
    }

    @Override
    public long columns() {
        return arrays.columns();
    }

    @Override
    public Tensor values() {
        return arrays.values();
    }

    @Override
    public ByRow withValues(Tensor values) {
        return new ByRow(arrays.withValues(values));
    }

    @Override
    public ByRow map(UnaryOperator<Tensor> indices, UnaryOperator<Tensor> values) {
        Tensor pointers = indices.apply(arrays.pointers());
        return new ByRow(
                new RowArrays(rows(), columns(), pointers, indices.apply(arrays.indices()), values.apply(values())));
    }

    @Override
    public ByColumn transpose() {
        return new ByColumn(this);
    }

    @Override
    public CoordinateArrays coordinates() {
        return new CoordinateArrays(rows(), columns(), Structure.rowIndices(arrays), arrays.indices(), values());
    }

    @Override
    public RowArrays byRow() {
        return arrays;
    }

    @Override
    public ByRow like(SparseStorage other) {
        return new ByRow(other.byRow());
    }

    @Override
    public ByRow canonical() {
        return Structure.isCanonical(arrays) ? this : like(new Coordinates(coordinates()));
    }

    @Override
    public ByRow filter(Tensor mask) {
        return new ByRow(RowSelection.filter(arrays, mask));
    }

    @Override
    public Tensor storedAt(long row, long column) {
        Index entries =
                Index.range(arrays.pointers().getLong(row), arrays.pointers().getLong(row + 1));
        return values().slice(entries).get(arrays.indices().slice(entries).equal(column));
    }

    @Override
    public ByRow slice(Range rows, Range columns) {
        ByRow band = rows.isAll(rows()) ? this : takeRows(rows.indices());
        if (columns.isAll(columns())) {
            return band;
        }
        RowArrays kept = band.filter(columns.contains(band.arrays.indices())).arrays;
        Tensor renumbered = columns.positions(kept.indices());
        return new ByRow(new RowArrays(rows.count(), columns.count(), kept.pointers(), renumbered, kept.values()));
    }

    @Override
    public ByRow takeRows(Tensor indices) {
        return new ByRow(RowSelection.takeRows(arrays, indices));
    }

    @Override
    public ByRow combine(SparseStorage other, BinaryOperator<Tensor> function) {
        return new ByRow(Union.combine(canonical().arrays, like(other).canonical().arrays, function));
    }

    @Override
    public Tensor multiply(Tensor dense) {
        return DenseProduct.multiply(arrays, dense);
    }

    @Override
    public ByRow multiply(SparseStorage other) {
        if (!(other instanceof ByRow)
                && Renumbering.isNeeded(
                        other.rows(), arrays.nnz() + other.values().size())) {
            return like(new Coordinates(coordinates()).multiply(other));
        }
        RowArrays right = other.byRow();
        Renumbering used = Renumbering.of(right.columns(), right.indices());
        RowArrays product = SparseProduct.multiply(
                arrays,
                new RowArrays(
                        right.rows(), used.size(), right.pointers(), used.apply(right.indices()), right.values()));
        Tensor indices = used.restore(product.indices());
        return new ByRow(new RowArrays(rows(), right.columns(), product.pointers(), indices, product.values()));
    }
}
