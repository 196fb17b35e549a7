package org.gatun.tensor.op.random;

import java.util.function.LongFunction;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.StridedTensor;

/** Distinct integers in random order: the first steps of a Fisher-Yates shuffle of {@code 0..n-1}. */
public final class Shuffles {
    /** Below one draw in this many, a hash table of the moved values is cheaper than an array of all. */
    private static final long SPARSE = 32;

    private static final long SLOT_BYTES = 2L * Long.BYTES;

    private Shuffles() {}

    /** Draws {@code count} distinct integers below {@code n}. */
    public static Tensor distinct(LongFunction<SplitMix> stream, long n, long count) {
        Tensor result = StridedTensor.allocate(DType.INT64, count);
        try (Pins pins = new Pins()) {
            long address = pins.address(result);
            if (count == n) {
                dense(address, n, count, stream.apply(count));
            } else if (count >= n / SPARSE) {
                long all = pins.address(pins.temporary(DType.INT64, n));
                dense(all, n, count, stream.apply(count));
                Raw.copy(all, address, count * Long.BYTES);
            } else {
                long slots = Long.highestOneBit(count + 1) * 4;
                long table = pins.scratch(slots * SLOT_BYTES);
                Raw.zero(table, slots * SLOT_BYTES);
                sparse(address, table, slots, n, count, stream.apply(count));
            }
        }
        return result;
    }

    private static void dense(long values, long n, long count, SplitMix words) {
        for (long i = 0; i < n; i++) {
            Raw.setLong(values + i * Long.BYTES, i);
        }
        for (long i = 0; i < count; i++) {
            long here = values + i * Long.BYTES;
            long there = here + SplitMix.below(words.at(i), n - i) * Long.BYTES;
            long picked = Raw.getLong(there);
            Raw.setLong(there, Raw.getLong(here));
            Raw.setLong(here, picked);
        }
    }

    /** Makes the same swaps as {@link #dense}; a slot holds a position plus 1, or 0 if free, and then its value. */
    private static void sparse(long result, long table, long slots, long n, long count, SplitMix words) {
        for (long i = 0; i < count; i++) {
            long j = i + SplitMix.below(words.at(i), n - i);
            long there = slot(table, slots, j);
            Raw.setLong(result + i * Long.BYTES, value(there, j));
            Raw.setLong(there + Long.BYTES, value(slot(table, slots, i), i));
            Raw.setLong(there, j + 1);
        }
    }

    private static long slot(long table, long slots, long position) {
        for (long probe = SplitMix.mix(position); ; probe++) {
            long slot = table + (probe & (slots - 1)) * SLOT_BYTES;
            long key = Raw.getLong(slot);
            if (key == 0 || key == position + 1) {
                return slot;
            }
        }
    }

    private static long value(long slot, long position) {
        return Raw.getLong(slot) == 0 ? position : Raw.getLong(slot + Long.BYTES);
    }
}
