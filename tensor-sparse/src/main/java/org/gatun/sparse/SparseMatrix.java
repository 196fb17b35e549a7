package org.gatun.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gatun.sparse.storage.Assembly;
import org.gatun.sparse.storage.ByColumn;
import org.gatun.sparse.storage.ByRow;
import org.gatun.sparse.storage.Coordinates;
import org.gatun.sparse.storage.Ownership;
import org.gatun.sparse.storage.SparseStorage;
import org.gatun.sparse.storage.Summaries;
import org.gatun.sparse.storage.Validation;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/**
 * A matrix that stores only some of its elements, the rest being zero, with the results of SciPy's sparse arrays.
 * Entries stored twice count as their sum.
 *
 * <p>A sparse result has the format of the matrix that the method is called on ({@link CooMatrix} for a
 * {@link DokMatrix}). Like a tensor, it belongs to the innermost open scope and shares no memory with its operands.
 *
 * {@snippet :
 * CsrMatrix a = MatrixMarket.read(path).toCsr();
 * Tensor y = a.matmul(x);
 * }
 */
public abstract sealed class SparseMatrix permits CsrMatrix, CscMatrix, CooMatrix, DokMatrix {
    final long rows;
    final long columns;

    SparseMatrix(long rows, long columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns the non-zero elements of a dense matrix. */
    public static CsrMatrix fromDense(Tensor dense) {
        Validation.dense("fromDense", dense);
        Validation.shape("fromDense", dense.size(0), dense.size(1));
        return (CsrMatrix)
                of(Ownership.compute(() -> new ByRow(Coordinates.ofDense(dense).byRow())));
    }

    /** Returns a matrix with no entries, which takes no memory whatever its shape. */
    public static CooMatrix zeros(DType dtype, long rows, long columns) {
        return new DokMatrix(dtype, rows, columns).toCoo();
    }

    /** Returns the identity matrix of size {@code n}. */
    public static CsrMatrix eye(DType dtype, long n) {
        return eye(dtype, n, n, 0);
    }

    /** Returns a matrix with ones on one diagonal, which is above the main one for a positive {@code offset}. */
    public static CsrMatrix eye(DType dtype, long rows, long columns, long offset) {
        Validation.shape("eye", rows, columns);
        Validation.dtype("eye", dtype);
        long length = Assembly.diagonalLength(rows, columns, offset);
        return (CsrMatrix) of(Ownership.compute(
                () -> new ByRow(Assembly.diagonal(rows, columns, offset, Tensor.ones(dtype, length))
                        .byRow())));
    }

    /** Returns the square matrix with a vector on its main diagonal. */
    public static CsrMatrix diag(Tensor values) {
        return diag(values, 0);
    }

    /** Returns the smallest square matrix with a vector on one diagonal, above the main one for a positive offset. */
    public static CsrMatrix diag(Tensor values, long offset) {
        Validation.values("diag", values);
        long n = Validation.sumOfSizes("diag", values.size(), Math.abs(offset));
        return (CsrMatrix) of(Ownership.compute(
                () -> new ByRow(Assembly.diagonal(n, n, offset, values).byRow())));
    }

    /** Stacks matrices of one width from top to bottom, in the format of the first. */
    public static SparseMatrix vstack(SparseMatrix... matrices) {
        return stack("vstack", matrices, 1, UnaryOperator.identity());
    }

    /** Joins matrices of one height from left to right, in the format of the first. */
    public static SparseMatrix hstack(SparseMatrix... matrices) {
        return stack("hstack", matrices, 0, SparseStorage::transpose);
    }

    /** Returns the numbers of rows and columns. */
    public final Shape shape() {
        return Shape.of(rows, columns);
    }

    /** Returns the number of rows (axis 0) or columns (axis 1). */
    public final long size(int axis) {
        return Shapes.axis("size", axis, 2) == 0 ? rows : columns;
    }

    /** Returns the type of the elements. */
    public DType dtype() {
        return storage().values().dtype();
    }

    /** Returns the number of stored entries, counting stored zeros and duplicates. */
    public long nnz() {
        return storage().values().size();
    }

    /** Returns an element as a {@code double}; negative indices count from the end. */
    public final double getDouble(long row, long column) {
        return element("getDouble", row, column, cell -> cell.getDouble());
    }

    /** Returns an element as a {@code long}; negative indices count from the end. */
    public final long getLong(long row, long column) {
        return element("getLong", row, column, cell -> cell.getLong());
    }

    /** Returns an element as a complex number; negative indices count from the end. */
    public final Complex getComplex(long row, long column) {
        return element("getComplex", row, column, cell -> cell.getComplex());
    }

    /** Returns every element in a new tensor. */
    public final Tensor toDense() {
        return Scope.compute(() -> storage().toDense());
    }

    /** Returns this matrix if it is stored by rows, and otherwise a sorted copy that is, with duplicates summed. */
    public final CsrMatrix toCsr() {
        return this instanceof CsrMatrix csr ? csr : (CsrMatrix) derive(a -> new ByRow(a.byRow()));
    }

    /** Returns this matrix if it is stored by columns, and otherwise a sorted copy that is, with duplicates summed. */
    public final CscMatrix toCsc() {
        return this instanceof CscMatrix csc
                ? csc
                : (CscMatrix) derive(a -> new ByRow(a.transpose().byRow()).transpose());
    }

    /** Returns this matrix if it is in coordinate form, and otherwise a copy that is. */
    public final CooMatrix toCoo() {
        return this instanceof CooMatrix coo ? coo : (CooMatrix) derive(a -> new Coordinates(a.coordinates()));
    }

    /** Returns this matrix if it is a dictionary of keys, and otherwise a copy that is, with duplicates summed. */
    public final DokMatrix toDok() {
        return this instanceof DokMatrix dok ? dok : DokMatrix.copyOf(this);
    }

    /** Returns a copy with memory of its own. */
    public final SparseMatrix copy() {
        return derive(a -> a);
    }

    /** Returns a copy with elements of another type. */
    public final SparseMatrix astype(DType dtype) {
        Validation.dtype("astype", dtype);
        return derive(a -> a.astype(dtype));
    }

    /** Returns a copy with its entries sorted and its duplicates summed. */
    public final SparseMatrix sumDuplicates() {
        return derive(SparseStorage::canonical);
    }

    /** Returns a copy without the entries whose stored value is zero. */
    public final SparseMatrix eliminateZeros() {
        return derive(SparseStorage::withoutZeros);
    }

    /** Returns the transposed matrix over the same memory: rows become columns, so CSR becomes CSC. */
    public abstract SparseMatrix transpose();

    /** Returns the complex conjugate. */
    public final SparseMatrix conj() {
        return dtype().isComplex() ? mapValues(Tensor::conj) : copy();
    }

    /** Returns a copy of the rows and columns that a NumPy slice such as {@code "2:5, ::2"} selects. */
    public final SparseMatrix slice(String expression) {
        Slices slices = Slices.of(expression, rows, columns);
        return derive(a -> a.slice(slices.rows(), slices.columns()));
    }

    /** Returns a copy of the selected rows and columns. A single index keeps its axis, with a length of 1. */
    public final SparseMatrix slice(Index... indices) {
        return slice(Arrays.stream(indices).map(Index::toString).collect(Collectors.joining(", ")));
    }

    /** Returns the rows (axis 0) or columns (axis 1) that a vector of indices names, in its order. */
    public final SparseMatrix take(Tensor indices, int axis) {
        int along = Shapes.axis("take", axis, 2);
        UnaryOperator<SparseStorage> orient = along == 0 ? a -> a : SparseStorage::transpose;
        return derive(a -> a.like(orient.apply(orient.apply(a).takeRows(Slices.indices(indices, along, size(along))))));
    }

    /** Returns this matrix times an integer, which leaves the dtype as it would leave a tensor's. */
    public final SparseMatrix multiply(long factor) {
        return mapValues(values -> values.multiply(factor));
    }

    /** Returns this matrix with each stored entry multiplied by a number. */
    public final SparseMatrix multiply(double factor) {
        return mapValues(values -> values.multiply(factor));
    }

    /** Returns this matrix with each stored entry divided by a number. */
    public final SparseMatrix divide(double divisor) {
        return mapValues(values -> values.divide(divisor));
    }

    /** Returns this matrix negated. */
    public final SparseMatrix negative() {
        return mapValues(Tensor::negative);
    }

    /**
     * Multiplies each stored entry by the element of a dense tensor that broadcasts to its place: a column scales the
     * rows, a vector the columns, and a 0-d tensor everything.
     */
    public final SparseMatrix multiply(Tensor dense) {
        Validation.dtype("multiply", dense.dtype());
        long height = dense.ndim() == 2 ? dense.size(0) : 1;
        long width = dense.ndim() == 0 ? 1 : dense.size(-1);
        if (dense.ndim() > 2 || (height != 1 && height != rows) || (width != 1 && width != columns)) {
            throw new IllegalArgumentException("multiply: " + dense.shape() + " does not broadcast to " + shape()
                    + "; pass a matrix of that shape, a row, a column or a scalar");
        }
        return derive(a -> a.withValues(a.values().multiply(Summaries.sample(a, dense.reshape(height, width)))));
    }

    /** Returns the elementwise product, without stored zeros. */
    public final SparseMatrix multiply(SparseMatrix other) {
        return combine("multiply", other, Tensor::multiply);
    }

    /** Returns the elementwise sum, without stored zeros. */
    public final SparseMatrix add(SparseMatrix other) {
        return combine("add", other, Tensor::add);
    }

    /** Returns the elementwise difference, without stored zeros. */
    public final SparseMatrix subtract(SparseMatrix other) {
        return combine("subtract", other, Tensor::subtract);
    }

    /** Returns the sum of all elements as a 0-d tensor. */
    public final Tensor sum() {
        return Scope.compute(() -> operand().values().sum());
    }

    /** Returns the dense vector of column sums (axis 0) or row sums (axis 1). */
    public final Tensor sum(int axis) {
        boolean ofRows = Shapes.axis("sum", axis, 2) == 1;
        return Scope.compute(
                () -> Summaries.rowSums(ofRows ? operand() : operand().transpose()));
    }

    /** Returns the main diagonal as a dense vector. */
    public final Tensor diagonal() {
        return diagonal(0);
    }

    /** Returns a diagonal as a dense vector, one above the main diagonal for a positive offset. */
    public final Tensor diagonal(long offset) {
        return Scope.compute(() -> Summaries.diagonal(storage(), offset));
    }

    /** Returns the dense product {@code this @ dense} with a vector or a matrix. */
    public final Tensor matmul(Tensor dense) {
        requireAligned("matmul", dense, shape(), dense.shape());
        return Scope.compute(() -> product(operand(), dense));
    }

    /** Returns the dense product {@code dense @ this}, with a vector or a matrix on the left. */
    public final Tensor rmatmul(Tensor dense) {
        requireAligned("rmatmul", dense, dense.shape(), shape());
        return Scope.compute(() ->
                product(operand().transpose(), dense.transpose()).transpose().contiguous());
    }

    /** Returns the sparse product {@code this @ other}, without stored zeros or duplicates but not sorted. */
    public final SparseMatrix matmul(SparseMatrix other) {
        requireAligned("matmul", shape(), other.shape());
        return derive(other, (a, b) -> a.multiply(b).withoutZeros());
    }

    /** Returns this matrix, without a copy, owned by the scope that encloses {@code scope}; see {@link Scope#keep}. */
    public abstract SparseMatrix keep(Scope scope);

    @Override
    public final String toString() {
        return getClass().getSimpleName() + " " + dtype() + " " + shape() + " with " + nnz() + " stored entries";
    }

    /** Returns the tensors of this matrix. A dictionary of keys builds them anew in the current scope. */
    abstract SparseStorage storage();

    /** Returns one element as a 0-d tensor, which may be a temporary in the current scope. */
    Tensor cell(long row, long column) {
        return storage().cell(row, column);
    }

    static SparseMatrix of(SparseStorage storage) {
        return switch (storage) {
            case ByRow byRow -> new CsrMatrix(byRow);
            case ByColumn byColumn -> new CscMatrix(byColumn);
            case Coordinates coordinates -> new CooMatrix(coordinates);
        };
    }

    /** Booleans stored twice are still one true, so they are merged before anything can promote them to numbers. */
    private SparseStorage operand() {
        return dtype() == DType.BOOL ? storage().canonical() : storage();
    }

    private <T> T element(String operation, long row, long column, Function<Tensor, T> reader) {
        try (Scope _ = Scope.open()) {
            return reader.apply(
                    cell(Slices.index(operation, row, 0, rows), Slices.index(operation, column, 1, columns)));
        }
    }

    private SparseMatrix derive(UnaryOperator<SparseStorage> operation) {
        return of(Ownership.compute(() -> List.of(operand()), operands -> operation.apply(operands.getFirst())));
    }

    private SparseMatrix derive(SparseMatrix other, BinaryOperator<SparseStorage> operation) {
        DType common = DType.resultType(dtype(), other.dtype());
        return of(Ownership.compute(
                () -> List.of(operand(), other.operand()),
                operands -> operation.apply(
                        operands.get(0).promote(common), operands.get(1).promote(common))));
    }

    private SparseMatrix mapValues(UnaryOperator<Tensor> function) {
        return derive(a -> a.withValues(function.apply(a.values())));
    }

    private SparseMatrix combine(String operation, SparseMatrix other, BinaryOperator<Tensor> function) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException(operation + ": the shapes " + shape() + " and " + other.shape()
                    + " differ; sparse matrices do not broadcast");
        }
        return derive(other, (a, b) -> a.combine(b, function).withoutZeros());
    }

    private static Tensor product(SparseStorage a, Tensor dense) {
        DType common = DType.resultType(a.values().dtype(), dense.dtype());
        Tensor x = dense.dtype() == common ? dense : dense.astype(common);
        return x.ndim() == 1
                ? a.promote(common).multiply(x.expandDims(1)).select(1, 0)
                : a.promote(common).multiply(x);
    }

    private static void requireAligned(String operation, Tensor dense, Shape left, Shape right) {
        Validation.dtype(operation, dense.dtype());
        if (dense.ndim() != 1 && dense.ndim() != 2) {
            throw new IllegalArgumentException(operation + ": the dense operand has shape " + dense.shape()
                    + "; reshape it to a vector or a matrix");
        }
        requireAligned(operation, left, right);
    }

    private static void requireAligned(String operation, Shape left, Shape right) {
        long inner = left.size(left.ndim() - 1);
        if (inner != right.size(0)) {
            throw new IllegalArgumentException(operation + ": " + left + " and " + right + " do not align (" + inner
                    + " != " + right.size(0) + "); transpose an operand or check its shape");
        }
    }

    private static SparseMatrix stack(
            String operation, SparseMatrix[] matrices, int axis, UnaryOperator<SparseStorage> orient) {
        List<SparseMatrix> parts = List.of(matrices);
        if (parts.stream().mapToLong(part -> part.size(axis)).distinct().count() != 1) {
            throw new IllegalArgumentException(operation + ": cannot join the shapes "
                    + parts.stream().map(SparseMatrix::shape).toList()
                    + "; pass at least one matrix, all of one size along axis " + axis);
        }
        DType common = parts.stream()
                .map(SparseMatrix::dtype)
                .reduce((a, b) -> DType.resultType(a, b))
                .orElseThrow();
        return of(Ownership.compute(
                () -> parts.stream().map(SparseMatrix::operand).toList(),
                operands -> orient.apply(Assembly.stack(operands.stream()
                        .map(a -> orient.apply(a.promote(common)))
                        .toList()))));
    }
}
