package org.gatun.tensor;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.kernel.BooleanStorage;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.SegmentStorage;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TracedTensor;
import org.gatun.tensor.kernel.Wrapping;
import org.gatun.tensor.op.arrange.Joining;
import org.gatun.tensor.op.create.Creation;
import org.gatun.tensor.op.create.NestedArrays;
import org.gatun.tensor.op.create.Patterns;
import org.gatun.tensor.op.create.Ranges;
import org.gatun.tensor.op.elementwise.Arithmetic;
import org.gatun.tensor.op.elementwise.Comparison;
import org.gatun.tensor.op.view.AxisViews;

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
                ReductionOps,
                AxisOps,
                ManipulationOps,
                IndexingOps,
                IterationOps,
                SortingOps,
                SearchingOps,
                SetOps,
                DistributionOps,
                CumulativeOps
        permits StridedTensor, TracedTensor {
    /** Returns the type of the elements. */
    DType dtype();

    /** Returns whether writes through this view are refused. */
    boolean isReadOnly();

    /** Returns whether the two tensors have an element in common. */
    boolean sharesMemoryWith(Tensor other);

    /** Returns a tensor of zeros, or of empty strings. */
    static Tensor zeros(DType dtype, long... shape) {
        return Creation.blank("zeros", dtype, shape, true);
    }

    /** Returns a tensor to be filled. It is zeroed, like {@link #zeros}. */
    static Tensor empty(DType dtype, long... shape) {
        return Creation.blank("empty", dtype, shape, true);
    }

    /** Returns a tensor of ones. */
    static Tensor ones(DType dtype, long... shape) {
        return Creation.blank("ones", dtype, shape, false).fill(1);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, double value, long... shape) {
        return Creation.blank("full", dtype, shape, false).fill(value);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, long value, long... shape) {
        return Creation.blank("full", dtype, shape, false).fill(value);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, boolean value, long... shape) {
        return Creation.blank("full", dtype, shape, false).fill(value);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, Complex value, long... shape) {
        return Creation.blank("full", dtype, shape, false).fill(value);
    }

    /** Returns a tensor with one value in every element. */
    static Tensor full(DType dtype, String value, long... shape) {
        return Creation.blank("full", dtype, shape, false).fill(value);
    }

    /** Returns a 0-d tensor. Unlike a Java scalar, its dtype takes part in promotion. */
    static Tensor scalar(DType dtype, double value) {
        return full(dtype, value, new long[0]);
    }

    /** Returns a 0-d tensor. Unlike a Java scalar, its dtype takes part in promotion. */
    static Tensor scalar(DType dtype, long value) {
        return full(dtype, value, new long[0]);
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

    /**
     * Copies a Java array of a primitive type, {@code String} or {@link Complex}, nested to any depth. A single value
     * gives a 0-d tensor. The dtype is the Java type's, with {@code UINT16} for {@code char}.
     *
     * {@snippet :
     * Tensor matrix = Tensor.of(new float[][] {{1, 2}, {3, 4}});
     * }
     */
    static Tensor of(Object array) {
        return NestedArrays.copy(array);
    }

    /** Returns a {@code FLOAT64} vector of two or more values, or of an array's. */
    static Tensor of(double... values) {
        return NestedArrays.copy(values);
    }

    /** Returns a {@code FLOAT32} vector of two or more values, or of an array's. */
    static Tensor of(float... values) {
        return NestedArrays.copy(values);
    }

    /** Returns an {@code INT64} vector of two or more values, or of an array's. */
    static Tensor of(long... values) {
        return NestedArrays.copy(values);
    }

    /** Returns an {@code INT32} vector of two or more values, or of an array's. */
    static Tensor of(int... values) {
        return NestedArrays.copy(values);
    }

    /** Returns a {@code BOOL} vector of two or more values, or of an array's. */
    static Tensor of(boolean... values) {
        return NestedArrays.copy(values);
    }

    /** Returns a {@code STRING} vector of two or more values, or of an array's. */
    static Tensor of(String... values) {
        return NestedArrays.copy(values);
    }

    /** Returns 0, 1, 2 and so on below {@code stop}, in {@code INT64}. */
    static Tensor arange(long stop) {
        return arange(0, stop);
    }

    /** Returns the {@code INT64} values from {@code start}, by steps of 1, below {@code stop}. */
    static Tensor arange(long start, long stop) {
        return arange(start, stop, 1);
    }

    /** Returns the {@code INT64} values from {@code start}, by {@code step}, short of {@code stop}. */
    static Tensor arange(long start, long stop, long step) {
        return arange(DType.INT64, start, stop, step);
    }

    /** Returns the values from {@code start}, by {@code step}, short of {@code stop}. */
    static Tensor arange(DType dtype, long start, long stop, long step) {
        return Ranges.arange(dtype, start, stop, step);
    }

    /** Returns 0, 1, 2 and so on below {@code stop}, in {@code FLOAT64}. */
    static Tensor arange(double stop) {
        return arange(0.0, stop);
    }

    /** Returns the {@code FLOAT64} values from {@code start}, by steps of 1, below {@code stop}. */
    static Tensor arange(double start, double stop) {
        return arange(start, stop, 1.0);
    }

    /** Returns the {@code FLOAT64} values from {@code start}, by {@code step}, short of {@code stop}. */
    static Tensor arange(double start, double stop, double step) {
        return arange(DType.FLOAT64, start, stop, step);
    }

    /** Returns the values from {@code start}, by {@code step}, short of {@code stop}. */
    static Tensor arange(DType dtype, double start, double stop, double step) {
        return Ranges.arange(dtype, start, stop, step);
    }

    /** Returns {@code count} evenly spaced {@code FLOAT64} values from {@code start} to {@code stop} inclusive. */
    static Tensor linspace(double start, double stop, long count) {
        return linspace(DType.FLOAT64, start, stop, count);
    }

    /** Returns {@code count} evenly spaced values from {@code start} to {@code stop} inclusive. */
    static Tensor linspace(DType dtype, double start, double stop, long count) {
        return linspace(dtype, start, stop, count, true);
    }

    /** Returns {@code count} evenly spaced values, of which {@code stop} is the last only with {@code endpoint}. */
    static Tensor linspace(DType dtype, double start, double stop, long count, boolean endpoint) {
        return linspace(dtype, new Complex(start, 0), new Complex(stop, 0), count, endpoint);
    }

    /** Returns {@code count} evenly spaced values on a line in the complex plane. */
    static Tensor linspace(DType dtype, Complex start, Complex stop, long count, boolean endpoint) {
        return Ranges.linspace(dtype, start, stop, count, endpoint);
    }

    /** Returns the identity matrix of {@code n} rows. */
    static Tensor eye(DType dtype, long n) {
        return eye(dtype, n, n, 0);
    }

    /** Returns a matrix of zeros with ones on the main diagonal. */
    static Tensor eye(DType dtype, long rows, long columns) {
        return eye(dtype, rows, columns, 0);
    }

    /** Returns a matrix of zeros with ones on diagonal {@code k}; a positive {@code k} is above the main one. */
    static Tensor eye(DType dtype, long rows, long columns, long k) {
        return Patterns.eye(dtype, rows, columns, k);
    }

    /** Returns zeros in the dtype and shape of {@code other}. */
    static Tensor zerosLike(Tensor other) {
        return zerosLike(other, other.dtype());
    }

    /** Returns zeros in the shape of {@code other}. */
    static Tensor zerosLike(Tensor other, DType dtype) {
        return zeros(dtype, other.shape().toArray());
    }

    /** Returns ones in the dtype and shape of {@code other}. */
    static Tensor onesLike(Tensor other) {
        return onesLike(other, other.dtype());
    }

    /** Returns ones in the shape of {@code other}. */
    static Tensor onesLike(Tensor other, DType dtype) {
        return ones(dtype, other.shape().toArray());
    }

    /** Returns a zeroed tensor in the dtype and shape of {@code other}. */
    static Tensor emptyLike(Tensor other) {
        return emptyLike(other, other.dtype());
    }

    /** Returns a zeroed tensor in the shape of {@code other}. */
    static Tensor emptyLike(Tensor other, DType dtype) {
        return empty(dtype, other.shape().toArray());
    }

    /** Returns {@code value} throughout, in the dtype and shape of {@code other}. */
    static Tensor fullLike(Tensor other, double value) {
        return fullLike(other, value, other.dtype());
    }

    /** Returns {@code value} throughout, in the shape of {@code other}. */
    static Tensor fullLike(Tensor other, double value, DType dtype) {
        return full(dtype, value, other.shape().toArray());
    }

    /** Returns {@code value} throughout, in the dtype and shape of {@code other}. */
    static Tensor fullLike(Tensor other, long value) {
        return fullLike(other, value, other.dtype());
    }

    /** Returns {@code value} throughout, in the shape of {@code other}. */
    static Tensor fullLike(Tensor other, long value, DType dtype) {
        return full(dtype, value, other.shape().toArray());
    }

    /** Returns the coordinates of the grid that {@code vectors} span, with {@link GridIndexing#XY}. */
    static List<Tensor> meshgrid(Tensor... vectors) {
        return meshgrid(GridIndexing.XY, vectors);
    }

    /** Returns the coordinates of the grid that {@code vectors} span, one new tensor for each. */
    static List<Tensor> meshgrid(GridIndexing indexing, Tensor... vectors) {
        return Patterns.meshgrid(indexing, List.of(vectors));
    }

    /** Joins tensors along their first axis. */
    static Tensor concat(Tensor... tensors) {
        return concat(0, tensors);
    }

    /** Joins tensors along {@code axis}, the only one on which their shapes may differ. */
    static Tensor concat(int axis, Tensor... tensors) {
        return concat(List.of(tensors), axis);
    }

    /** Joins tensors along their first axis. */
    static Tensor concat(List<Tensor> tensors) {
        return concat(tensors, 0);
    }

    /** Joins tensors along {@code axis}, the only one on which their shapes may differ. */
    static Tensor concat(List<Tensor> tensors, int axis) {
        return Engine.apply(new Joining(axis, false), tensors.toArray(new Tensor[0]));
    }

    /** Joins the elements of tensors of any shapes, in C order, into a vector: NumPy's {@code axis=None}. */
    static Tensor concatFlat(Tensor... tensors) {
        return concatFlat(List.of(tensors));
    }

    /** Joins the elements of tensors of any shapes, in C order, into a vector: NumPy's {@code axis=None}. */
    static Tensor concatFlat(List<Tensor> tensors) {
        return Scope.compute(() -> concat(
                tensors.stream().map(tensor -> tensor.reshape(tensor.size())).toList()));
    }

    /** Joins tensors along a new first axis. */
    static Tensor stack(Tensor... tensors) {
        return stack(0, tensors);
    }

    /** Joins tensors along a new axis, at {@code axis} in the result. */
    static Tensor stack(int axis, Tensor... tensors) {
        return stack(List.of(tensors), axis);
    }

    /** Joins tensors along a new first axis. */
    static Tensor stack(List<Tensor> tensors) {
        return stack(tensors, 0);
    }

    /** Joins tensors along a new axis, at {@code axis} in the result. */
    static Tensor stack(List<Tensor> tensors, int axis) {
        return Engine.apply(new Joining(axis, true), tensors.toArray(new Tensor[0]));
    }

    /** Returns read-only views of {@code tensors} in the shape that they all broadcast to. */
    static List<Tensor> broadcastArrays(Tensor... tensors) {
        return AxisViews.broadcastArrays(List.of(tensors));
    }

    /** Returns the shape that all of {@code shapes} broadcast to. */
    static Shape broadcastShapes(Shape... shapes) {
        return AxisViews.broadcastShapes("broadcastShapes", List.of(shapes));
    }

    /** Returns the order of axes that undoes {@code permuteDims(axes)}. */
    static int[] inversePermutation(int... axes) {
        return AxisViews.inverse(axes);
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
