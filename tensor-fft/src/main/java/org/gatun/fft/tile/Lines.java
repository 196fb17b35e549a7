package org.gatun.fft.tile;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Walker;

/** A batch of equally strided lines of real or complex numbers in pinned memory. All distances are in bytes. */
public final class Lines {
    private final long address;
    private final long step;
    final long imagOffset;
    final boolean complex;
    final boolean single;
    private final long[] batchShape;
    private final long[] batchStrides;
    private final Walker batch;

    private Lines(
            long address, long step, long imagOffset, boolean complex, boolean single, long[] shape, long[] strides) {
        this.address = address;
        this.step = step;
        this.imagOffset = imagOffset;
        this.complex = complex;
        this.single = single;
        this.batchShape = shape;
        this.batchStrides = strides;
        this.batch = Walker.of(shape, strides);
    }

    /** Returns the lines along {@code axis} of a tensor whose first element is at {@code address}. */
    public static Lines of(Tensor tensor, long address, int axis) {
        DType dtype = tensor.dtype();
        long[] shape = tensor.shape().toArray();
        long[] strides = tensor.strides();
        for (int i = 0; i < strides.length; i++) {
            strides[i] *= dtype.byteSize();
        }
        shape[axis] = 1;
        boolean single = dtype.realType() == DType.FLOAT32;
        return new Lines(address, strides[axis], dtype.byteSize() / 2, dtype.isComplex(), single, shape, strides);
    }

    /** Returns these real lines read as complex ones of half the length, each odd point an imaginary part. */
    public Lines paired() {
        return new Lines(address, 2 * step, step, true, single, batchShape, batchStrides);
    }

    /** Cuts each line into {@code count} lines that start {@code apart} points apart and take every {@code skip}th. */
    public Lines split(long count, long apart, long skip) {
        long[] shape = Shapes.append(batchShape, count);
        long[] strides = Shapes.append(batchStrides, apart * step);
        return new Lines(address, skip * step, imagOffset, complex, single, shape, strides);
    }

    /** Returns the number of lines. */
    public long count() {
        return batch.size();
    }

    /** Returns the distance between two points of a line. */
    public long step() {
        return step;
    }

    /** Returns the address of the first point of a line, counting lines in C order. */
    public long start(long line) {
        return address + batch.offset(line, 0);
    }

    /** Returns the distance from a line to the next, where they are evenly spaced. */
    long apart() {
        return batch.last().strides()[0];
    }

    /** Returns how many lines from one on are evenly spaced. */
    long evenFrom(long line) {
        return batch.last().length() - line % batch.last().length();
    }

    /** Returns whether complex points lie closer to those of the next line than to each other. */
    boolean liesAcross() {
        return complex
                && imagOffset == (single ? Float.BYTES : Double.BYTES)
                && step != 2 * imagOffset
                && apart() != 0
                && Math.abs(apart()) < Math.abs(step);
    }

    /** Returns whether so many points at this distance are adjacent numbers, and enough to copy them in bulk. */
    boolean isRun(long distance, int count) {
        long bytes = single ? Float.BYTES : Double.BYTES;
        return count >= Staging.FEWEST && (complex ? imagOffset == bytes && distance == 2 * bytes : distance == bytes);
    }

    /** Returns the real part of the point at an address. */
    public double real(long point) {
        return single ? Raw.getFloat(point) : Raw.getDouble(point);
    }

    /** Returns the imaginary part of the point at an address. */
    public double imag(long point) {
        return complex ? real(point + imagOffset) : 0;
    }

    /** Writes the complex point at an address. */
    public void set(long point, double real, double imag) {
        if (single) {
            Raw.setFloat(point, (float) real);
            Raw.setFloat(point + imagOffset, (float) imag);
        } else {
            Raw.setDouble(point, real);
            Raw.setDouble(point + imagOffset, imag);
        }
    }
}
