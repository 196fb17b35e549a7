package org.gatun.tensor;

import java.lang.foreign.MemorySegment;
import org.gatun.tensor.dispatch.Elementwise;
import org.gatun.tensor.function.Arithmetic;
import org.gatun.tensor.function.Comparison;
import org.gatun.tensor.layout.Layout;
import org.gatun.tensor.memory.BooleanStorage;
import org.gatun.tensor.memory.SegmentStorage;
import org.gatun.tensor.strided.StridedTensor;
import org.gatun.tensor.strided.Wrapping;
import org.gatun.tensor.trace.TracedTensor;

/**
 * An n-dimensional array: a dtype, and a layout over storage that is usually off the Java heap. Its functions have
 * NumPy's names and give NumPy 2's results.
 *
 * {@snippet :
 * Tensor x = Tensor.arange(6).reshape(2, 3).astype(DType.FLOAT32);
 * Tensor centred = x.subtract(x.mean(0));
 * }
 *
 * <p>Operands broadcast. A Java scalar is weak: it takes the tensor's dtype unless it is of a higher kind. A result is a
 * new C-order tensor that the thread's innermost {@link Scope} owns. An overload whose last parameter is {@code out}
 * writes there instead and returns it; {@code out} may overlap an operand, and its dtype must not be of a lower kind
 * than the result's.
 */
public sealed interface Tensor
        extends LayoutOps,
                ViewOps,
                ElementOps,
                CopyOps,
                ArithmeticOps,
                SignOps,
                ExponentialOps,
                TrigonometryOps,
                RoundingOps,
                ComparisonOps,
                BoundOps,
                LogicOps,
                ReductionOps
        permits StridedTensor, TracedTensor {
    /** Returns the type of the elements. */
    DType dtype();

    /** Returns whether writes through this view are refused. */
    boolean isReadOnly();

    /** Returns whether the two tensors have an element in common. */
    boolean sharesMemoryWith(Tensor other);

    /** Returns a tensor of zeros, or of empty strings. */
    static Tensor zeros(DType dtype, long... shape) {
        return StridedTensor.allocate("zeros", dtype, Layout.contiguous("zeros", shape), true);
    }

    /** Returns a tensor to be filled. It is zeroed, like {@link #zeros}. */
    static Tensor empty(DType dtype, long... shape) {
        return StridedTensor.allocate("empty", dtype, Layout.contiguous("empty", shape), true);
    }

    /** Returns a tensor of ones. */
    static Tensor ones(DType dtype, long... shape) {
        return unfilled("ones", dtype, shape).fill(1);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, double value, long... shape) {
        return unfilled("full", dtype, shape).fill(value);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, long value, long... shape) {
        return unfilled("full", dtype, shape).fill(value);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, boolean value, long... shape) {
        return unfilled("full", dtype, shape).fill(value);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, Complex value, long... shape) {
        return unfilled("full", dtype, shape).fill(value);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, String value, long... shape) {
        return unfilled("full", dtype, shape).fill(value);
    }

    /** Returns a 0-d tensor. Unlike a Java scalar, its dtype takes part in promotion. */
    static Tensor scalar(DType dtype, double value) {
        return full(dtype, value, new long[0]);
    }

    /** Returns a 0-d tensor. Unlike a Java scalar, its dtype takes part in promotion. */
    static Tensor scalar(DType dtype, long value) {
        return full(dtype, value, new long[0]);
    }

    private static Tensor unfilled(String op, DType dtype, long[] shape) {
        return StridedTensor.allocate(op, dtype, Layout.contiguous(op, shape), false);
    }

    /** Returns a {@code FLOAT64} tensor over a whole Java array, without a copy; no shape means a vector. */
    static Tensor wrap(double[] backing, long... shape) {
        return Wrapping.array(new SegmentStorage(MemorySegment.ofArray(backing)), DType.FLOAT64, shape);
    }

    /** Returns a {@code FLOAT32} tensor over a whole Java array, without a copy; no shape means a vector. */
    static Tensor wrap(float[] backing, long... shape) {
        return Wrapping.array(new SegmentStorage(MemorySegment.ofArray(backing)), DType.FLOAT32, shape);
    }

    /** Returns an {@code INT64} tensor over a whole Java array, without a copy; no shape means a vector. */
    static Tensor wrap(long[] backing, long... shape) {
        return Wrapping.array(new SegmentStorage(MemorySegment.ofArray(backing)), DType.INT64, shape);
    }

    /** Returns an {@code INT32} tensor over a whole Java array, without a copy; no shape means a vector. */
    static Tensor wrap(int[] backing, long... shape) {
        return Wrapping.array(new SegmentStorage(MemorySegment.ofArray(backing)), DType.INT32, shape);
    }

    /** Returns an {@code INT16} tensor over a whole Java array, without a copy; no shape means a vector. */
    static Tensor wrap(short[] backing, long... shape) {
        return Wrapping.array(new SegmentStorage(MemorySegment.ofArray(backing)), DType.INT16, shape);
    }

    /** Returns a {@code UINT16} tensor over a whole Java array, without a copy; no shape means a vector. */
    static Tensor wrap(char[] backing, long... shape) {
        return Wrapping.array(new SegmentStorage(MemorySegment.ofArray(backing)), DType.UINT16, shape);
    }

    /** Returns an {@code INT8} tensor over a whole Java array, without a copy; no shape means a vector. */
    static Tensor wrap(byte[] backing, long... shape) {
        return Wrapping.array(new SegmentStorage(MemorySegment.ofArray(backing)), DType.INT8, shape);
    }

    /** Returns a {@code BOOL} tensor over a whole Java array, without a copy; no shape means a vector. */
    static Tensor wrap(boolean[] backing, long... shape) {
        return Wrapping.array(new BooleanStorage(backing), DType.BOOL, shape);
    }

    /** Returns a C-order tensor over the start of a segment, without a copy. It lives as long as the segment. */
    static Tensor wrap(MemorySegment segment, DType dtype, long... shape) {
        return Wrapping.segment(segment, dtype, Layout.contiguous("wrap", shape));
    }

    /** Returns a tensor over a segment, with strides and offset in elements. A layout that leaves it is refused. */
    static Tensor wrap(MemorySegment segment, DType dtype, long[] shape, long[] strides, long offset) {
        return Wrapping.segment(segment, dtype, Layout.of("wrap", shape, strides, offset));
    }

    /** Returns the complex numbers with these parts. */
    static Tensor complex(Tensor real, Tensor imag) {
        return Elementwise.apply(Arithmetic.COMPLEX, real, imag);
    }

    /** Returns {@code x} where the condition is non-zero and {@code y} elsewhere. */
    static Tensor where(Tensor condition, Tensor x, Tensor y) {
        return Elementwise.apply(Comparison.WHERE, condition, x, y);
    }

    /** Writes {@link #where(Tensor, Tensor, Tensor)} into {@code out}. */
    static Tensor where(Tensor condition, Tensor x, Tensor y, Tensor out) {
        return Elementwise.into(out, Comparison.WHERE, condition, x, y);
    }

    /** Like {@link #where(Tensor, Tensor, Tensor)}; a Java scalar is weak. */
    static Tensor where(Tensor condition, Tensor x, long y) {
        return Elementwise.apply(Comparison.WHERE, condition, x, y);
    }

    /** Like {@link #where(Tensor, Tensor, Tensor)}; a Java scalar is weak. */
    static Tensor where(Tensor condition, Tensor x, double y) {
        return Elementwise.apply(Comparison.WHERE, condition, x, y);
    }

    /** Like {@link #where(Tensor, Tensor, Tensor)}; a Java scalar is weak. */
    static Tensor where(Tensor condition, long x, Tensor y) {
        return Elementwise.apply(Comparison.WHERE, condition, x, y);
    }

    /** Like {@link #where(Tensor, Tensor, Tensor)}; a Java scalar is weak. */
    static Tensor where(Tensor condition, double x, Tensor y) {
        return Elementwise.apply(Comparison.WHERE, condition, x, y);
    }

    /** Like {@link #where(Tensor, Tensor, Tensor)}; a Java scalar is weak. */
    static Tensor where(Tensor condition, long x, long y) {
        return Elementwise.apply(Comparison.WHERE, condition, x, y);
    }

    /** Like {@link #where(Tensor, Tensor, Tensor)}; a Java scalar is weak. */
    static Tensor where(Tensor condition, double x, double y) {
        return Elementwise.apply(Comparison.WHERE, condition, x, y);
    }
}
