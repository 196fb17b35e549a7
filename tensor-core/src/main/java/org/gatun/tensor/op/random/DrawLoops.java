package org.gatun.tensor.op.random;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import org.gatun.tensor.kernel.Raw;

/**
 * Loops that each write {@code count} elements at an address, from the words that start at {@code state}. They make the
 * words in Java arrays first, where the JIT turns the mixing into vector instructions.
 */
final class DrawLoops {
    static final int CAPACITY = 512;

    private static final long[] STEPS = new long[CAPACITY];

    static {
        Arrays.setAll(STEPS, i -> i * SplitMix.GAMMA);
    }

    private long[] words = {};
    private float[] floats = {};
    private byte[] bytes = {};

    /** Returns the words, in an array that the next call overwrites. */
    long[] words(int count, long state) {
        words = words.length < count ? new long[count] : words;
        long[] mixed = words;
        for (int i = 0; i < count; i++) {
            mixed[i] = SplitMix.mix(state + STEPS[i]);
        }
        return mixed;
    }

    /** Writes what {@link #uniformFloats} would for the range from 0 to 1. */
    void unitFloats(long address, int count, long state) {
        float[] values = floats(count);
        for (int i = 0; i < count; i++) {
            values[i] = (int) (SplitMix.mix(state + STEPS[i]) >>> 40) * 0x1p-24f;
        }
        MemorySegment.copy(values, 0, Raw.ALL, ValueLayout.JAVA_FLOAT_UNALIGNED, address, count);
    }

    // In both uniform loops a value that rounds up to the open end of the range becomes its start.
    void uniformFloats(long address, int count, long state, double low, double span, float end) {
        long[] mixed = words(count, state);
        float[] values = floats(count);
        for (int i = 0; i < count; i++) {
            float x = (float) (low + span * ((int) (mixed[i] >>> 40) * 0x1p-24));
            values[i] = x < end ? x : (float) low;
        }
        MemorySegment.copy(values, 0, Raw.ALL, ValueLayout.JAVA_FLOAT_UNALIGNED, address, count);
    }

    void uniformDoubles(long address, int count, long state, double low, double span, double end) {
        long[] mixed = words(count, state);
        for (int i = 0; i < count; i++) {
            double x = low + span * SplitMix.fraction(mixed[i]);
            mixed[i] = Double.doubleToRawLongBits(x < end ? x : low);
        }
        Raw.setLongs(mixed, count, address);
    }

    void normalFloats(long address, int count, long state, double mean, double std) {
        long[] mixed = words(count, state);
        float[] values = floats(count);
        for (int i = 0; i < count; i++) {
            values[i] = (float) (mean + std * Ziggurat.normal(mixed[i]));
        }
        MemorySegment.copy(values, 0, Raw.ALL, ValueLayout.JAVA_FLOAT_UNALIGNED, address, count);
    }

    void normalDoubles(long address, int count, long state, double mean, double std) {
        long[] mixed = words(count, state);
        for (int i = 0; i < count; i++) {
            mixed[i] = Double.doubleToRawLongBits(mean + std * Ziggurat.normal(mixed[i]));
        }
        Raw.setLongs(mixed, count, address);
    }

    void integers(long address, int count, long state, long low, long bound, int width) {
        long[] mixed = words(count, state);
        for (int i = 0; i < count; i++) {
            mixed[i] = low + SplitMix.below(mixed[i], bound);
        }
        if (width == Long.BYTES) {
            Raw.setLongs(mixed, count, address);
        } else {
            for (int i = 0; i < count; i++) {
                Raw.setBits(address + (long) i * width, width, mixed[i]);
            }
        }
    }

    /** Writes whether each word's top 53 bits are below {@code threshold}. */
    void flips(long address, int count, long state, long threshold) {
        long[] mixed = words(count, state);
        bytes = bytes.length < count ? new byte[count] : bytes;
        byte[] values = bytes;
        for (int i = 0; i < count; i++) {
            values[i] = (byte) (((mixed[i] >>> 11) - threshold) >>> 63);
        }
        MemorySegment.copy(values, 0, Raw.ALL, ValueLayout.JAVA_BYTE, address, count);
    }

    private float[] floats(int count) {
        floats = floats.length < count ? new float[count] : floats;
        return floats;
    }
}
