package org.gatun.sparse.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;

/**
 * Gustavson's row-by-row product: one pass counts each result row and a second fills it, in order of first appearance.
 * Each thread keeps one mark for each column, and takes rows in increasing order so that marks never need clearing.
 */
public record SparseProduct(PinnedRows left, PinnedRows right, Split blocks) {

    private interface RowTask {
        void run(long row, IndexArray marks, Lookahead lookahead);
    }

    /** Multiplies two aligned matrices of one dtype. */
    public static RowArrays multiply(RowArrays a, RowArrays b) {
        ValueArithmetic arithmetic = ValueArithmetic.of(a.values().dtype());
        double products = a.nnz() * (1 + b.nnz() / (b.rows() + 1.0));
        Tensor counted = StridedTensor.allocate(DType.INT64, a.rows() + 1);
        try (Pins pins = new Pins()) {
            SparseProduct product = new SparseProduct(
                    PinnedRows.of(pins, a), PinnedRows.of(pins, b), Entries.split(a.rows(), (long) products));
            IndexArray starts = IndexArray.of(pins, counted);
            product.eachRow(RowArrays.indexType(a.rows(), 0, 0), (row, marks, lookahead) -> {
                lookahead.sparseRows(row, product.right, 0, 0);
                starts.set(row + 1, product.length(row, marks));
            });
            long nnz = Structure.accumulate(starts, a.rows());

            DType indexType = RowArrays.indexType(a.rows(), b.columns(), nnz);
            Tensor indices = StridedTensor.allocate(indexType, nnz);
            Tensor values = StridedTensor.allocate(arithmetic.dtype, nnz);
            Entries out = Entries.of(pins, indices, values, arithmetic);
            long x = pins.contiguous(arithmetic.widen(a.values()));
            long y = pins.contiguous(arithmetic.widen(b.values()));
            product.eachRow(indexType, (row, marks, lookahead) -> {
                lookahead.sparseRows(row, product.right, y, arithmetic.size);
                product.fill(row, marks, x, y, out, starts.get(row), starts.get(row + 1));
            });
            Tensor pointers = StridedTensor.cast(counted, indexType);
            return new RowArrays(
                    a.rows(),
                    b.columns(),
                    pointers,
                    indices,
                    StridedTensor.cast(values, a.values().dtype()));
        }
    }

    private void eachRow(DType markType, RowTask task) {
        int workers = Math.min(Split.threads(), blocks.count());
        AtomicInteger next = new AtomicInteger();
        try (Pins pins = new Pins()) {
            IndexArray allMarks = IndexArray.scratch(pins, markType, Math.multiplyExact(right.width(), workers));
            Split.each(workers, worker -> {
                IndexArray marks = allMarks.from(worker * right.width());
                Raw.zero(marks.address(), marks.bytes(right.width()));
                Lookahead lookahead = new Lookahead(left);
                for (int block = next.getAndIncrement(); block < blocks.count(); block = next.getAndIncrement()) {
                    for (long row = blocks.start(block), end = blocks.start(block + 1); row < end; row++) {
                        task.run(row, marks, lookahead);
                    }
                }
            });
        }
    }

    /** A column's mark is one more than the last row that reached it. */
    private long length(long row, IndexArray marks) {
        long length = 0;
        for (long i = left.start(row), leftEnd = left.start(row + 1); i < leftEnd; i++) {
            long inner = left.column(i);
            for (long j = right.start(inner), rightEnd = right.start(inner + 1); j < rightEnd; j++) {
                long column = right.column(j);
                if (marks.get(column) <= row) {
                    marks.set(column, row + 1);
                    length++;
                }
            }
        }
        return length;
    }

    /** A column's mark is one more than the position of its latest entry in the result. */
    private void fill(long row, IndexArray marks, long x, long y, Entries out, long first, long end) {
        ValueArithmetic arithmetic = out.arithmetic();
        long size = arithmetic.size;
        long next = first;
        for (long i = left.start(row), leftEnd = left.start(row + 1); i < leftEnd; i++) {
            long inner = left.column(i);
            for (long j = right.start(inner), rightEnd = right.start(inner + 1); j < rightEnd; j++) {
                long column = right.column(j);
                long position = marks.get(column) - 1;
                if (position < first) {
                    if (next == end) {
                        throw IndexArray.changed();
                    }
                    position = next++;
                    marks.set(column, next);
                    out.columns().set(position, column);
                    arithmetic.clear(out.value(position));
                }
                arithmetic.addProduct(out.value(position), x + i * size, y + j * size);
            }
        }
        if (next != end) {
            throw IndexArray.changed();
        }
    }
}
