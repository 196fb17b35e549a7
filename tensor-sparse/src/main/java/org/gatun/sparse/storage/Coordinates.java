package org.gatun.sparse.storage;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gatun.sparse.kernel.Compression;
import org.gatun.sparse.kernel.CoordinateArrays;
import org.gatun.sparse.kernel.DenseProduct;
import org.gatun.tensor.Tensor;

/** Coordinate form. Its operations go through compressed rows, leaving out empty ones where those are most. */
public record Coordinates(CoordinateArrays coordinates) implements SparseStorage {
    public static Coordinates of(long rows, long columns, Tensor rowIndices, Tensor columnIndices, Tensor values) {
        return new Coordinates(new CoordinateArrays(rows, columns, rowIndices, columnIndices, values));
    }

    /** Returns the non-zero elements of a dense matrix, row by row. */
    public static Coordinates ofDense(Tensor dense) {
        List<Tensor> at = dense.nonzero();
        return of(dense.size(0), dense.size(1), at.get(0), at.get(1), dense.get(at));
    }

    @Override
    public long rows() {
        return coordinates.rows();
    }

    @Override
    public long columns() {
        return coordinates.columns();
    }

    public Tensor rowIndices() {
        return coordinates.rowIndices();
    }

    public Tensor columnIndices() {
        return coordinates.columnIndices();
    }

    @Override
    public Tensor values() {
        return coordinates.values();
    }

    @Override
    public Coordinates withValues(Tensor values) {
        return new Coordinates(coordinates.withValues(values));
    }

    @Override
    public Coordinates map(UnaryOperator<Tensor> indices, UnaryOperator<Tensor> values) {
        return of(
                rows(), columns(), indices.apply(rowIndices()), indices.apply(columnIndices()), values.apply(values()));
    }

    @Override
    public Coordinates transpose() {
        return new Coordinates(coordinates.transpose());
    }

    @Override
    public Coordinates like(SparseStorage other) {
        return new Coordinates(other.coordinates());
    }

    @Override
    public Coordinates canonical() {
        Renumbering used = Renumbering.of(rows(), rowIndices());
        return restore(compress(used), used);
    }

    @Override
    public Coordinates filter(Tensor mask) {
        return map(indices -> indices.get(mask), values -> values.get(mask));
    }

    @Override
    public Tensor storedAt(long row, long column) {
        return values().get(rowIndices().equal(row).logicalAnd(columnIndices().equal(column)));
    }

    @Override
    public Coordinates slice(Range rows, Range columns) {
        Coordinates kept = filter(rows.contains(rowIndices()).logicalAnd(columns.contains(columnIndices())));
        Tensor rowIndices = rows.positions(kept.rowIndices());
        return of(rows.count(), columns.count(), rowIndices, columns.positions(kept.columnIndices()), kept.values());
    }

    @Override
    public Coordinates combine(SparseStorage other, BinaryOperator<Tensor> function) {
        Coordinates right = like(other);
        Renumbering used = Renumbering.of(rows(), rowIndices(), right.rowIndices());
        return restore(compress(used).combine(right.compress(used), function), used);
    }

    @Override
    public Tensor multiply(Tensor dense) {
        return DenseProduct.multiply(coordinates, dense);
    }

    @Override
    public Coordinates multiply(SparseStorage other) {
        Coordinates right = like(other);
        Renumbering inner = Renumbering.of(columns(), columnIndices(), right.rowIndices());
        Renumbering used = Renumbering.of(rows(), rowIndices());
        Coordinates left = of(rows(), inner.size(), rowIndices(), inner.apply(columnIndices()), values());
        return restore(left.compress(used).multiply(right.compress(inner)), used);
    }

    ByRow compress(Renumbering used) {
        return new ByRow(Compression.compress(
                new CoordinateArrays(used.size(), columns(), used.apply(rowIndices()), columnIndices(), values())));
    }

    private Coordinates restore(ByRow compressed, Renumbering used) {
        CoordinateArrays entries = compressed.coordinates();
        Tensor rowIndices = used.restore(entries.rowIndices());
        return of(rows(), entries.columns(), rowIndices, entries.columnIndices(), entries.values());
    }
}
