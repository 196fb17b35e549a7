package org.gatun.sparse;

import java.lang.foreign.MemorySegment;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.gatun.sparse.storage.Coordinates;
import org.gatun.sparse.storage.SparseStorage;
import org.gatun.sparse.storage.Validation;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A matrix as a dictionary of keys, for building and editing by element; convert it before computing with it more than
 * once. It lives on the Java heap, outside any scope, and must not be edited while another thread uses it.
 *
 * {@snippet :
 * DokMatrix a = new DokMatrix(DType.FLOAT64, 1000, 1000);
 * a.setDouble(2.5, 3, 7);
 * }
 */
public final class DokMatrix extends SparseMatrix {
    private static final int CELL_WORDS = 2;

    private final DType dtype;
    private final Map<Key, Bits> entries;
    private final boolean transposed;

    /** Comparable, so that a hash table full of collisions stays fast. */
    private record Key(long first, long second) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return first != other.first ? Long.compare(first, other.first) : Long.compare(second, other.second);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && compareTo(key) == 0;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(first * 0x9E3779B97F4A7C15L + second);
        }
    }

    /** The memory of one element of any dtype. */
    private record Bits(long low, long high) {
        static final Bits ZERO = new Bits(0, 0);
    }

    /** Creates a matrix of zeros. */
    public DokMatrix(DType dtype, long rows, long columns) {
        this(dtype, rows, columns, new LinkedHashMap<>(), false);
        Validation.shape("DokMatrix", rows, columns);
        Validation.dtype("DokMatrix", dtype);
    }

    private DokMatrix(DType dtype, long rows, long columns, Map<Key, Bits> entries, boolean transposed) {
        super(rows, columns);
        this.dtype = dtype;
        this.entries = entries;
        this.transposed = transposed;
    }

    /** Sets an element as {@link Tensor#setDouble} would; zero removes the entry. */
    public void setDouble(double value, long row, long column) {
        set("setDouble", row, column, cell -> cell.setDouble(value));
    }

    /** Sets an element as {@link Tensor#setLong} would; zero removes the entry. */
    public void setLong(long value, long row, long column) {
        set("setLong", row, column, cell -> cell.setLong(value));
    }

    /** Sets an element as {@link Tensor#setComplex} would; zero removes the entry. */
    public void setComplex(Complex value, long row, long column) {
        set("setComplex", row, column, cell -> cell.setComplex(value));
    }

    @Override
    public DType dtype() {
        return dtype;
    }

    @Override
    public long nnz() {
        return entries.size();
    }

    @Override
    public DokMatrix transpose() {
        return new DokMatrix(dtype, /* rows= */ columns, /* columns= */ rows, entries, !transposed);
    }

    @Override
    public DokMatrix keep(Scope scope) {
        return this;
    }

    static DokMatrix copyOf(SparseMatrix matrix) {
        DokMatrix copy = new DokMatrix(matrix.dtype(), matrix.rows, matrix.columns);
        try (Scope _ = Scope.open()) {
            Coordinates source =
                    new Coordinates(matrix.storage().canonical().withoutZeros().coordinates());
            long[] rows = source.rowIndices().toLongArray();
            long[] columns = source.columnIndices().toLongArray();
            long[] words = new long[Math.multiplyExact(rows.length, CELL_WORDS)];
            copy.cells(words).copyFrom(source.values());
            for (int i = 0; i < rows.length; i++) {
                Bits bits = new Bits(words[CELL_WORDS * i], words[CELL_WORDS * i + 1]);
                copy.entries.put(new Key(rows[i], columns[i]), bits);
            }
        }
        return copy;
    }

    @Override
    SparseStorage storage() {
        long[] firsts = new long[entries.size()];
        long[] seconds = new long[firsts.length];
        long[] words = new long[Math.multiplyExact(firsts.length, CELL_WORDS)];
        int i = 0;
        for (Map.Entry<Key, Bits> entry : entries.entrySet()) {
            firsts[i] = entry.getKey().first();
            seconds[i] = entry.getKey().second();
            words[CELL_WORDS * i] = entry.getValue().low();
            words[CELL_WORDS * i + 1] = entry.getValue().high();
            i++;
        }
        Tensor rowIndices = Tensor.of(transposed ? seconds : firsts);
        Tensor columnIndices = Tensor.of(transposed ? firsts : seconds);
        return Coordinates.of(
                rows, columns, rowIndices, columnIndices, cells(words).copy());
    }

    @Override
    Tensor cell(long row, long column) {
        Bits bits = entries.getOrDefault(key(row, column), Bits.ZERO);
        return cells(new long[] {bits.low(), bits.high()}).select(0, 0);
    }

    private void set(String operation, long row, long column, Consumer<Tensor> writer) {
        Key key = key(Slices.index(operation, row, 0, rows), Slices.index(operation, column, 1, columns));
        long[] words = new long[CELL_WORDS];
        Tensor cell = cells(words).select(0, 0);
        writer.accept(cell);
        boolean zero = dtype.isComplex()
                ? cell.getComplex().real() == 0 && cell.getComplex().imag() == 0
                : cell.getDouble() == 0;
        if (zero) {
            entries.remove(key);
        } else {
            entries.put(key, new Bits(words[0], words[1]));
        }
    }

    private Key key(long row, long column) {
        return transposed ? new Key(column, row) : new Key(row, column);
    }

    /** Views each pair of words as one element. */
    private Tensor cells(long[] words) {
        long[] shape = {words.length / CELL_WORDS};
        long[] strides = {(long) CELL_WORDS * Long.BYTES / dtype.byteSize()};
        return Tensor.wrap(MemorySegment.ofArray(words), dtype, shape, strides, 0);
    }
}
