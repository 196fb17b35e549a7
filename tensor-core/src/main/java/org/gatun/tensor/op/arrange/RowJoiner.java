package org.gatun.tensor.op.arrange;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedCopy;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TileLoop;

/** Writes a joined tensor in one pass: each of its rows is one piece of every part, all contiguous and pinned. */
final class RowJoiner {
    private static final long GRAIN_BYTES = 1 << 17;
    /** Shorter pieces are better moved a word at a time than by one block copy each. */
    private static final long MIN_BLOCK_BYTES = 32;
    /** The part of the result that stays in the nearest cache while every column is written. */
    private static final long TILE_BYTES = 1 << 13;

    private final long[] sources;
    /** Where each part's piece starts in a row, in bytes, and last the row's length. */
    private final long[] starts;

    private final long rowBytes;
    private final long result;

    private RowJoiner(Tensor[] parts, long[] slices, long sliceBytes, long result) {
        this.sources = new long[parts.length];
        this.starts = new long[slices.length];
        for (int i = 0; i < parts.length; i++) {
            sources[i] = StridedTensor.of(parts[i]).address();
            starts[i + 1] = slices[i + 1] * sliceBytes;
        }
        this.rowBytes = starts[parts.length];
        this.result = result;
    }

    /** Fills a result that is not empty; part {@code i} begins at index {@code slices[i]} of {@code axis}. */
    static void join(Tensor[] parts, long[] slices, int axis, StridedTensor result) {
        long sliceBytes = result.elementSize();
        for (int inner = axis + 1; inner < result.ndim(); inner++) {
            sliceBytes *= result.size(inner);
        }
        RowJoiner pieces = new RowJoiner(parts, slices, sliceBytes, result.address());
        long bytes = result.size() * result.elementSize();
        boolean blocks = pieces.rowBytes / parts.length >= MIN_BLOCK_BYTES;
        int word = (int) Long.lowestOneBit(sliceBytes | Long.BYTES);
        Split spans = blocks
                ? Split.of(bytes, GRAIN_BYTES)
                : Split.ofRows(
                        bytes / pieces.rowBytes,
                        pieces.rowBytes,
                        TileLoop.grain(RowJoiner.class, result.size(), GRAIN_BYTES));
        spans.run(new Split.Task() {
            @Override
            public void run(int span, long from, long to) {
                if (blocks) {
                    pieces.copyBlocks(from, to);
                } else {
                    pieces.interleave(from, to, word);
                }
            }
        });
    }

    /** Writes the result's bytes {@code [from, to)}. */
    private void copyBlocks(long from, long to) {
        for (long row = from / rowBytes; row * rowBytes < to; row++) {
            for (int i = 0; i < sources.length; i++) {
                long piece = row * rowBytes + starts[i];
                long length = starts[i + 1] - starts[i];
                long begin = Math.max(piece, from);
                long end = Math.min(piece + length, to);
                if (begin < end) {
                    StridedCopy.run(sources[i] + row * length + begin - piece, result + begin, end - begin);
                }
            }
        }
    }

    /** Writes the result's rows {@code [from, to)}, by columns of {@code word} bytes. */
    private void interleave(long from, long to, int word) {
        long tile = Math.max(8, TILE_BYTES / rowBytes);
        for (long row = from; row < to; row += tile) {
            int rows = (int) Math.min(tile, to - row);
            for (int i = 0; i < sources.length; i++) {
                long length = starts[i + 1] - starts[i];
                for (long at = 0; at < length; at += word) {
                    StridedCopy.line(
                            sources[i] + row * length + at,
                            length,
                            result + row * rowBytes + starts[i] + at,
                            rowBytes,
                            rows,
                            word);
                }
            }
        }
    }
}
