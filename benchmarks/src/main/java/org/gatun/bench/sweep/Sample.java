package org.gatun.bench.sweep;

import java.util.Arrays;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** The shape of a result and some of its elements, read one by one so that no loop of the library is warmed. */
final class Sample {
    private static final int MOST = 512;
    private static final long STRIDE = 2_654_435_761L;

    private final DType dtype;
    private final long[] shape;

    /** Integers, or the bits of doubles: two for each complex number. */
    private final long[] words;

    Sample(Object result) {
        Tensor tensor = switch (result) {
            case Boolean value -> Tensor.wrap(new boolean[] {value}, 1).reshape();
            case double[] values -> Tensor.wrap(values, values.length);
            default -> (Tensor) result;
        };
        dtype = tensor.dtype();
        shape = tensor.shape().toArray();
        long size = tensor.size();
        int count = (int) Math.min(size, MOST);
        words = new long[dtype.isComplex() ? 2 * count : count];
        long[] index = new long[shape.length];
        for (int k = 0; k < count; k++) {
            // The last element, and others scattered by a prime. The Python side takes the same.
            long rest = size - 1 - k * STRIDE % size;
            for (int axis = shape.length - 1; axis >= 0; axis--) {
                index[axis] = rest % shape[axis];
                rest /= shape[axis];
            }
            read(tensor, index, k);
        }
    }

    private void read(Tensor tensor, long[] index, int k) {
        if (dtype.isComplex()) {
            Complex value = tensor.getComplex(index);
            words[2 * k] = Double.doubleToLongBits(value.real());
            words[2 * k + 1] = Double.doubleToLongBits(value.imag());
        } else if (dtype.isFloating()) {
            words[k] = Double.doubleToLongBits(tensor.getDouble(index));
        } else {
            words[k] = dtype == DType.BOOL ? (tensor.getBoolean(index) ? 1 : 0) : tensor.getLong(index);
        }
    }

    /** As JSON. */
    @Override
    public String toString() {
        return "[\"" + dtype.name() + "\", " + Arrays.toString(shape) + ", " + Arrays.toString(words) + "]";
    }
}
