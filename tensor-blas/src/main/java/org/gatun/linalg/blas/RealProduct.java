package org.gatun.linalg.blas;

import org.gatun.openblas.OpenBlas;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.CCalls;

/**
 * BLAS's real products, called without the generated bindings where {@link CCalls} can. Many programs need no other
 * routine, and linking the first binding takes as long as the JVM does to start.
 */
final class RealProduct {
    static final RealProduct GEMM = new RealProduct("gemm");
    static final RealProduct GEMV = new RealProduct("gemv");
    static final RealProduct SYRK = new RealProduct("syrk");
    static final RealProduct DOT = new RealProduct("dot");

    /** The bindings print their calls when this is set, which is of no use unless they make them all. */
    private static final boolean IS_TRACED = Boolean.getBoolean("jextract.trace.downcalls");

    private final String name;

    // Threads that race find the same address.
    private volatile long ofFloats;
    private volatile long ofDoubles;

    private RealProduct(String name) {
        this.name = name;
    }

    static boolean takes(DType dtype) {
        return !dtype.isComplex() && !IS_TRACED && CCalls.areAvailable();
    }

    /** Takes the arguments other than {@code alpha} and {@code beta} in CBLAS's order. Only {@code DOT} has a result. */
    double call(DType dtype, double alpha, double beta, long... others) {
        boolean isDouble = dtype == DType.FLOAT64;
        long[] words = new long[CCalls.WORDS];
        words[0] = isDouble ? Double.doubleToRawLongBits(alpha) : Float.floatToRawIntBits((float) alpha);
        words[1] = isDouble ? Double.doubleToRawLongBits(beta) : Float.floatToRawIntBits((float) beta);
        System.arraycopy(others, 0, words, 2, others.length);
        long bits = CCalls.callWithFloats(address(isDouble), words);
        return isDouble ? Double.longBitsToDouble(bits) : Float.intBitsToFloat((int) bits);
    }

    private long address(boolean isDouble) {
        long address = isDouble ? ofDoubles : ofFloats;
        if (address == 0) {
            address = OpenBlas.address((isDouble ? "cblas_d" : "cblas_s") + name);
            if (isDouble) ofDoubles = address;
            else ofFloats = address;
        }
        return address;
    }
}
