package org.gatun.fft.tile;

import java.lang.foreign.MemorySegment;
import org.gatun.tensor.kernel.Raw;

/**
 * One thread's buffer of complex points, real and imaginary parts in turn. Adjacent points come and go in one copy,
 * since a loop over an array is fast long before the JIT has optimised it, and a loop over native memory is not.
 */
public final class Staging {
    /** Fewer points are not worth a copy. */
    static final int FEWEST = 8;

    private final double[] parts;
    private final MemorySegment doubles;
    private float[] narrow = {};
    private MemorySegment floats = MemorySegment.NULL;

    /** Makes room for so many points. */
    public Staging(int points) {
        parts = new double[2 * points];
        doubles = MemorySegment.ofArray(parts);
    }

    /** Returns the buffer. */
    public double[] parts() {
        return parts;
    }

    /** Loads {@code count} points that lie {@code step} bytes apart, as the points from {@code at} on. */
    public void read(Lines source, long address, long step, int at, int count) {
        if (!source.isRun(step, count)) {
            readEach(source, address, step, at, count);
            return;
        }
        int numbers = source.complex ? 2 * count : count;
        int first = 2 * (at + count) - numbers;
        if (source.single) {
            Raw.copy(Raw.ALL, address, floats(), 0, (long) numbers * Float.BYTES);
            widen(narrow, parts, first, numbers);
        } else {
            Raw.copy(Raw.ALL, address, doubles, (long) first * Double.BYTES, (long) numbers * Double.BYTES);
        }
        if (!source.complex) {
            addImaginaryParts(parts, 2 * at, count);
        }
    }

    /** Stores {@code count} points from {@code at} on in complex lines, {@code step} bytes apart. */
    public void write(Lines target, long address, long step, int at, int count) {
        if (!target.isRun(step, count)) {
            writeEach(target, address, step, at, count);
        } else if (target.single) {
            MemorySegment rounded = floats();
            round(parts, 2 * at, narrow, 2 * count);
            Raw.copy(rounded, 0, Raw.ALL, address, 2L * count * Float.BYTES);
        } else {
            Raw.copy(doubles, 2L * at * Double.BYTES, Raw.ALL, address, 2L * count * Double.BYTES);
        }
    }

    private void readEach(Lines source, long address, long step, int at, int count) {
        for (int i = 0; i < count; i++) {
            parts[2 * (at + i)] = source.real(address + i * step);
            parts[2 * (at + i) + 1] = source.imag(address + i * step);
        }
    }

    private void writeEach(Lines target, long address, long step, int at, int count) {
        for (int i = 0; i < count; i++) {
            target.set(address + i * step, parts[2 * (at + i)], parts[2 * (at + i) + 1]);
        }
    }

    private MemorySegment floats() {
        if (narrow.length == 0) {
            narrow = new float[parts.length];
            floats = MemorySegment.ofArray(narrow);
        }
        return floats;
    }

    private static void widen(float[] from, double[] to, int first, int count) {
        for (int i = 0; i < count; i++) {
            to[first + i] = from[i];
        }
    }

    private static void round(double[] from, int first, float[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = (float) from[first + i];
        }
    }

    /** Spreads real numbers from the second half of their points' room over all of it. */
    private static void addImaginaryParts(double[] parts, int first, int count) {
        for (int i = 0; i < count; i++) {
            parts[first + 2 * i] = parts[first + count + i];
            parts[first + 2 * i + 1] = 0;
        }
    }
}
