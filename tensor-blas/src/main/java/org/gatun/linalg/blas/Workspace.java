package org.gatun.linalg.blas;

import java.util.function.ToIntFunction;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Reals;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Pins;

/** The three work arrays of a LAPACK driver, each an address and a length. A {@code count} of -1 makes a query. */
public record Workspace(long elements, int count, long reals, int realCount, long integers, int integerCount) {
    /** Allocates the real and integer arrays as told, and the elements that a driver asks for, or at least so many. */
    public static Workspace allocate(
            Pins pins, DType dtype, long fewest, long realCount, long integerCount, ToIntFunction<Workspace> driver) {
        long reals = pins.scratch(Math.max(1, dtype.isComplex() ? realCount : 0)
                * dtype.realType().byteSize());
        long integers = pins.scratch(Math.max(1, integerCount) * Integer.BYTES);
        long answer = pins.scratch(dtype.byteSize());
        int realLength = dtype.isComplex() ? Math.toIntExact(realCount) : 0;
        int integerLength = Math.toIntExact(integerCount);
        int info = driver.applyAsInt(new Workspace(answer, -1, reals, realLength, integers, integerLength));
        if (info != 0) throw new IllegalStateException("a workspace query failed with " + info);
        long count = Math.max(fewest, roundUp(dtype, Reals.get(dtype, answer)));
        int length = (int) Math.min(count, Integer.MAX_VALUE);
        return new Workspace(
                pins.scratch((long) length * dtype.byteSize()), length, reals, realLength, integers, integerLength);
    }

    /** A size comes back as an element, and above 2^24 a float may have rounded it down. */
    static long roundUp(DType dtype, double reported) {
        return (long) (Reals.isDouble(dtype) ? reported : Math.nextUp((float) reported));
    }

    /** Returns the size of the problem for choosing a stack; a query does no work. */
    long depth(Matrix matrix) {
        return count < 0 ? 0 : matrix.size();
    }
}
