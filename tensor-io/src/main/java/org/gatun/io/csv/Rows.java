package org.gatun.io.csv;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.memory.Raw;
import org.gatun.tensor.strided.StridedTensor;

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

    /** Returns the chosen columns as a matrix. For the float dtypes, the cells are the bits of doubles. */
    Tensor toTensor(int[] columns, DType dtype) {
        Tensor matrix = StridedTensor.allocate(dtype, count, columns.length);
        MemorySegment to = TensorBytes.memory(matrix);
        long done = 0;
        for (MemorySegment from : chunks) {
            long rows = Math.min(count - done, from.byteSize() / Long.BYTES / width);
            if (columns.length == width && dtype != DType.FLOAT32) {
                Raw.copy(from, 0, to, done * width * Long.BYTES, rows * width * Long.BYTES);
            } else {
                gather(from, rows, columns, to.asSlice(done * columns.length * dtype.byteSize()), dtype);
            }
            done += rows;
        }
        return matrix;
    }

    private void gather(MemorySegment from, long rows, int[] columns, MemorySegment to, DType dtype) {
        long at = 0;
        for (long row = 0; row < rows; row++) {
            for (int column : columns) {
                long cell = from.getAtIndex(ValueLayout.JAVA_LONG, row * width + column);
                if (dtype == DType.FLOAT32) {
                    to.setAtIndex(ValueLayout.JAVA_FLOAT, at++, (float) Double.longBitsToDouble(cell));
                } else {
                    to.setAtIndex(ValueLayout.JAVA_LONG, at++, cell);
                }
            }
        }
    }
}
