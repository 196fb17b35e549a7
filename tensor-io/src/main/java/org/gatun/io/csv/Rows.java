package org.gatun.io.csv;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.StridedTensor;

/** Rows of 64-bit cells, gathered off the heap in the current scope until their number is known. */
final class Rows {
    private static final int FIRST_CHUNK_CELLS = 1 << 10;
    private static final int MAX_CHUNK_CELLS = 1 << 19;

    private final int width;
    private final List<MemorySegment> chunks = new ArrayList<>();
    private MemorySegment chunk = MemorySegment.NULL;
    private long used;
    private long count;

    Rows(int width) {
        this.width = width;
    }

    void add(long[] row) {
        if (used == chunk.byteSize()) {
            long rows = Math.ceilDiv(Math.clamp(count * width, FIRST_CHUNK_CELLS, MAX_CHUNK_CELLS), width);
            chunk = TensorBytes.memory(StridedTensor.allocate(DType.INT64, rows, width))
                    .asSlice(0, rows * width * Long.BYTES);
            chunks.add(chunk);
            used = 0;
        }
        MemorySegment.copy(row, 0, chunk, ValueLayout.JAVA_LONG, used, width);
        used += (long) width * Long.BYTES;
        count++;
    }

    long count() {
        return count;
    }

    long last(int column) {
        return chunk.get(ValueLayout.JAVA_LONG, used - (long) (width - column) * Long.BYTES);
    }

    long[] column(int column) {
        LongStream.Builder cells = LongStream.builder();
        forEach(column, cells);
        return cells.build().toArray();
    }

    /** Returns the sum of a column's integers, or of its doubles without NaN. */
    double sum(int column, boolean integers) {
        final class Sum implements LongConsumer {
            double total;

            @Override
            public void accept(long cell) {
                double value = integers ? (double) cell : Double.longBitsToDouble(cell);
                total += Double.isNaN(value) ? 0 : value;
            }
        }
        Sum sum = new Sum();
        forEach(column, sum);
        return sum.total;
    }

    private void forEach(int column, LongConsumer action) {
        for (int i = 0; i < chunks.size(); i++) {
            MemorySegment from = chunks.get(i);
            long cells = (i == chunks.size() - 1 ? used : from.byteSize()) / Long.BYTES;
            for (long at = column; at < cells; at += width) {
                action.accept(from.getAtIndex(ValueLayout.JAVA_LONG, at));
            }
        }
    }

    /** Returns the chosen columns as a matrix. Floats are the bits of doubles, and a complex number takes two cells. */
    Tensor toTensor(int[] columns, DType dtype) {
        int parts = dtype.isComplex() ? 2 : 1;
        boolean narrow = dtype == DType.FLOAT32 || dtype == DType.COMPLEX64;
        Tensor matrix = StridedTensor.allocate(dtype, count, columns.length / parts);
        MemorySegment to = TensorBytes.memory(matrix);
        long done = 0;
        for (MemorySegment from : chunks) {
            long rows = Math.min(count - done, from.byteSize() / Long.BYTES / width);
            if (columns.length == width && !narrow) {
                Raw.copy(from, 0, to, done * width * Long.BYTES, rows * width * Long.BYTES);
            } else {
                gather(from, rows, columns, to.asSlice(done * columns.length * dtype.byteSize() / parts), narrow);
            }
            done += rows;
        }
        return matrix;
    }

    private void gather(MemorySegment from, long rows, int[] columns, MemorySegment to, boolean narrow) {
        long at = 0;
        for (long row = 0; row < rows; row++) {
            for (int column : columns) {
                long cell = from.getAtIndex(ValueLayout.JAVA_LONG, row * width + column);
                if (narrow) {
                    to.setAtIndex(ValueLayout.JAVA_FLOAT, at++, (float) Double.longBitsToDouble(cell));
                } else {
                    to.setAtIndex(ValueLayout.JAVA_LONG, at++, cell);
                }
            }
        }
    }
}
