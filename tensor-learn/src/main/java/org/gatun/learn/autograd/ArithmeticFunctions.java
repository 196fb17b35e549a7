package org.gatun.learn.autograd;

import java.util.List;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/**
 * Differentiable functions of two {@link Variable}s. They broadcast, and a Java number is promoted as by
 * {@link Tensor}, except that an integer which an integer dtype cannot hold gives {@code FLOAT64} instead of throwing.
 */
public sealed interface ArithmeticFunctions permits Variable {
    /** Returns the sum. */
    default Variable add(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::add);
    }

    /** Returns the sum with a number. */
    default Variable add(double other) {
        return add(weak(other));
    }

    /** Like {@link #add(Variable)}, with an integer. */
    default Variable add(long other) {
        return add(weak(other));
    }

    /** Returns the difference. */
    default Variable subtract(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::subtract);
    }

    /** Returns the difference from a number. */
    default Variable subtract(double other) {
        return subtract(weak(other));
    }

    /** Like {@link #subtract(Variable)}, with an integer. */
    default Variable subtract(long other) {
        return subtract(weak(other));
    }

    /** Returns the elementwise product. */
    default Variable multiply(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::multiply);
    }

    /** Returns the product with a number. */
    default Variable multiply(double other) {
        return multiply(weak(other));
    }

    /** Like {@link #multiply(Variable)}, with an integer. */
    default Variable multiply(long other) {
        return multiply(weak(other));
    }

    /** Returns the quotient. */
    default Variable divide(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::divide);
    }

    /** Like {@link #divide(Variable)}, with a number. */
    default Variable divide(double other) {
        return divide(weak(other));
    }

    /** Like {@link #divide(Variable)}, with an integer. */
    default Variable divide(long other) {
        return divide(weak(other));
    }

    /** Returns the power; the gradient of {@code x ** 0} is 0 everywhere. */
    default Variable pow(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::pow);
    }

    /** Like {@link #pow(Variable)}, with a number. */
    default Variable pow(double other) {
        return pow(weak(other));
    }

    /** Like {@link #pow(Variable)}, with an integer; a negative power of integers is {@code FLOAT64}. */
    default Variable pow(long other) {
        return pow(other < 0 ? weak((double) other) : weak(other));
    }

    /** Returns the smaller element; a tie gives each side half the gradient. */
    default Variable minimum(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::minimum);
    }

    /** Like {@link #minimum(Variable)}, with a number. */
    default Variable minimum(double other) {
        return minimum(weak(other));
    }

    /** Like {@link #minimum(Variable)}, with an integer. */
    default Variable minimum(long other) {
        return minimum(weak(other));
    }

    /** Returns the larger element; a tie gives each side half the gradient. */
    default Variable maximum(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::maximum);
    }

    /** Like {@link #maximum(Variable)}, with a number. */
    default Variable maximum(double other) {
        return maximum(weak(other));
    }

    /** Like {@link #maximum(Variable)}, with an integer. */
    default Variable maximum(long other) {
        return maximum(weak(other));
    }

    /** Returns the remainder, with the sign of the divisor. */
    default Variable remainder(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::remainder);
    }

    /** Like {@link #remainder(Variable)}, with a number. */
    default Variable remainder(double other) {
        return remainder(weak(other));
    }

    /** Like {@link #remainder(Variable)}, with an integer; integers modulo 0 are {@code FLOAT64} NaN. */
    default Variable remainder(long other) {
        return remainder(other == 0 ? weak(0.0) : weak(other));
    }

    /** Returns the angle of the point whose y is this and whose x is {@code other}. */
    default Variable atan2(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::atan2);
    }

    /** Like {@link #atan2(Variable)}, with a number. */
    default Variable atan2(double other) {
        return atan2(weak(other));
    }

    /** Like {@link #atan2(Variable)}, with an integer. */
    default Variable atan2(long other) {
        return atan2(weakAsFloat(other));
    }

    /** Returns {@code sqrt(a * a + b * b)}; its gradient at the origin is 0. */
    default Variable hypot(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::hypot);
    }

    /** Like {@link #hypot(Variable)}, with a number. */
    default Variable hypot(double other) {
        return hypot(weak(other));
    }

    /** Like {@link #hypot(Variable)}, with an integer. */
    default Variable hypot(long other) {
        return hypot(weakAsFloat(other));
    }

    /** Returns {@code log(exp(a) + exp(b))}. */
    default Variable logaddexp(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::logaddexp);
    }

    /** Like {@link #logaddexp(Variable)}, with a number. */
    default Variable logaddexp(double other) {
        return logaddexp(weak(other));
    }

    /** Like {@link #logaddexp(Variable)}, with an integer. */
    default Variable logaddexp(long other) {
        return logaddexp(weakAsFloat(other));
    }

    /** Returns this magnitude with the sign of {@code other}. */
    default Variable copysign(Variable other) {
        return Recorder.apply((Variable) this, other, Tensor::copysign);
    }

    /** Like {@link #copysign(Variable)}, with a number. */
    default Variable copysign(double other) {
        return copysign(weak(other));
    }

    /** Like {@link #copysign(Variable)}, with an integer. */
    default Variable copysign(long other) {
        return copysign(weakAsFloat(other));
    }

    /** Returns the negation. */
    default Variable negative() {
        return Recorder.apply((Variable) this, Tensor::negative);
    }

    /** Limits elements to [min, max]; the gradient passes inside the interval and on its bounds. */
    default Variable clip(double min, double max) {
        return clip(weak(min), weak(max));
    }

    /** Like {@link #clip(double, double)}, with integers. */
    default Variable clip(long min, long max) {
        DType dtype = self().dtype();
        // Tensor lets a bound lie beyond the dtype's range on the side where it limits nothing.
        return holds(dtype, Math.max(min, 0)) && holds(dtype, Math.min(max, 0))
                ? Variable.constant(self().value().clip(min, max))
                : clip(weak(min), weak(max));
    }

    /** Limits elements to [min, max]; a bound gets the gradient of the elements strictly beyond it. */
    default Variable clip(Variable min, Variable max) {
        return Recorder.applyToAll(List.of(self(), min, max), x -> x.get(0).clip(x.get(1), x.get(2)));
    }

    /** Returns the matrix product, with NumPy's rules for vectors and batches. */
    default Variable matmul(Variable other) {
        return Recorder.apply(self(), other, Linalg::matmul);
    }

    /** Returns a converted copy; a constant unless {@code dtype} is floating-point. */
    default Variable astype(DType dtype) {
        return Recorder.apply((Variable) this, x -> x.astype(dtype));
    }

    private Variable self() {
        return (Variable) this;
    }

    private Variable weak(double number) {
        DType dtype = self().dtype();
        return Variable.constant(Tensor.scalar(isInexact(dtype) ? dtype : DType.FLOAT64, number));
    }

    private Variable weak(long number) {
        DType dtype = self().dtype() == DType.BOOL ? DType.INT64 : self().dtype();
        return Variable.constant(
                Tensor.scalar(isInexact(dtype) || holds(dtype, number) ? dtype : DType.FLOAT64, number));
    }

    /** For a function that computes integers in the narrowest float that holds them. */
    private Variable weakAsFloat(long number) {
        DType dtype = self().dtype();
        return dtype.isInteger()
                ? Variable.constant(Tensor.scalar(DType.resultType(dtype, DType.FLOAT16), number))
                : weak(number);
    }

    private static boolean isInexact(DType dtype) {
        return dtype.isFloating() || dtype.isComplex();
    }

    private static boolean holds(DType dtype, long number) {
        return dtype.isInteger()
                && number >= dtype.iinfo().min()
                && (dtype == DType.UINT64 || number <= dtype.iinfo().max());
    }
}
