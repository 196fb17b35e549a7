package org.gatun.tensor.op.index;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.TileLoop;

/**
 * A snapshot of a mask, one bit to an element. Counting and selecting both read the snapshot, so they agree even if
 * the mask changes meanwhile.
 */
final class MaskBits {
    /** Receives {@code count} ascending positions, the first being true element number {@code first}. */
    @FunctionalInterface
    interface Batch {
        /** May overwrite {@code positions}, and use {@code spare}, which is as long. */
        void accept(long[] positions, long[] spare, int count, long first);
    }

    private static final long GRAIN_WORDS = 1 << 10;
    private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;
    /** Multiplying by this gathers the top bit of every byte in the top byte. */
    private static final long GATHER_TOP_BITS = 0x0002040810204081L;

    private final long size;
    private final long bits;
    private final Split spans;
    /** The number of true elements before each span, and after the last. */
    private final long[] before;

    /** Takes the snapshot; an element that is not {@code BOOL} is true unless it is zero. */
    MaskBits(Pins pins, Tensor mask) {
        long bytes = pins.contiguous(mask.dtype() == DType.BOOL ? mask : truth(pins, mask));
        size = mask.size();
        long words = Math.ceilDiv(size, Long.SIZE);
        bits = pins.scratch(words * Long.BYTES);
        spans = Split.of(words, TileLoop.grain(MaskBits.class, size, GRAIN_WORDS));
        before = new long[spans.count() + 1];
        spans.run(new Split.Task() {
            @Override
            public void run(int span, long from, long to) {
                before[span + 1] = pack(bytes, from, to);
            }
        });
        for (int span = 0; span < spans.count(); span++) {
            before[span + 1] += before[span];
        }
    }

    private static Tensor truth(Pins pins, Tensor values) {
        Tensor mask = pins.temporary(DType.BOOL, values.shape().toArray());
        mask.copyFrom(values);
        return mask;
    }

    long count() {
        return before[spans.count()];
    }

    /** Lists the true positions in C order; batches may run at the same time on several threads. */
    void forEach(Batch batch) {
        spans.run(new Split.Task() {
            @Override
            public void run(int span, long from, long to) {
                list(span, from, to, batch);
            }
        });
    }

    /** Copies the elements at the true positions of a contiguous table; each has at most 8 bytes. */
    void compress(long table, long result, int width) {
        spans.run(new Split.Task() {
            @Override
            public void run(int span, long from, long to) {
                long next = result + before[span] * width;
                for (long word = from; word < to; word++) {
                    next = compressWord(
                            Raw.getLong(bits + word * Long.BYTES), table + word * Long.SIZE * width, next, width);
                }
            }
        });
    }

    private static long compressWord(long packed, long source, long target, int width) {
        long next = target;
        if (width == Integer.BYTES) {
            for (long rest = packed; rest != 0; rest &= rest - 1, next += Integer.BYTES) {
                Raw.setInt(next, Raw.getInt(source + Long.numberOfTrailingZeros(rest) * 4L));
            }
        } else {
            for (long rest = packed; rest != 0; rest &= rest - 1, next += width) {
                Raw.setBits(next, width, Raw.getBits(source + (long) Long.numberOfTrailingZeros(rest) * width, width));
            }
        }
        return next;
    }

    private long pack(long bytes, long from, long to) {
        long count = 0;
        for (long word = from; word < to; word++) {
            long first = word * Long.SIZE;
            long packed = size - first >= Long.SIZE ? packWord(bytes + first) : packTail(bytes + first, size - first);
            Raw.setLong(bits + word * Long.BYTES, packed);
            count += Long.bitCount(packed);
        }
        return count;
    }

    private static long packWord(long address) {
        long packed = 0;
        for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
            long eight = Raw.getLong(address + i);
            long nonzero = (((eight & LOW_BITS) + LOW_BITS) | eight) & ~LOW_BITS;
            packed |= (nonzero * GATHER_TOP_BITS) >>> 56 << i;
        }
        return packed;
    }

    private static long packTail(long address, long length) {
        long packed = 0;
        for (int i = 0; i < length; i++) {
            packed |= (Raw.getByte(address + i) == 0 ? 0L : 1L) << i;
        }
        return packed;
    }

    private void list(int span, long from, long to, Batch batch) {
        long done = before[span];
        long[] positions = new long[(int) Math.min(OffsetLister.BATCH, before[span + 1] - done)];
        long[] spare = new long[positions.length];
        int filled = 0;
        for (long word = from; word < to; word++) {
            long packed = Raw.getLong(bits + word * Long.BYTES);
            int count = Long.bitCount(packed);
            if (filled + count > positions.length) {
                batch.accept(positions, spare, filled, done);
                done += filled;
                filled = 0;
            }
            listWord(packed, word * Long.SIZE, positions, filled);
            filled += count;
        }
        batch.accept(positions, spare, filled, done);
    }

    private static void listWord(long packed, long first, long[] positions, int from) {
        int next = from;
        for (long rest = packed; rest != 0; rest &= rest - 1) {
            positions[next++] = first + Long.numberOfTrailingZeros(rest);
        }
    }

    /** Splits ascending positions into their {@code coordinates} on a last axis and their positions on the others. */
    static void splitLastAxis(long[] positions, long[] coordinates, int count, long length) {
        long row = 0;
        long rowStart = 0;
        for (int i = 0; i < count; i++) {
            if (positions[i] - rowStart >= length) {
                row = positions[i] / length;
                rowStart = row * length;
            }
            coordinates[i] = positions[i] - rowStart;
            positions[i] = row;
        }
    }
}
