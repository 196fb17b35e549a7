package org.gatun.learn.autograd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.function.UnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

/** Points where finite differences say nothing: kinks, ties, zeros and infinities. */
class GradientEdgesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void clipPassesTheGradientOnItsBounds() {
        expect(gradient(x -> x.clip(-1, 1), -2, -1, 0, 1, 2), 0, 1, 1, 1, 0);
        expect(gradient(x -> x.clip(1, 1), 0, 1, 2), 0, 1, 0);
        expect(gradient(x -> x.clip(2, 1), 0, 1, 2), 0, 0, 0);
    }

    @Test
    void clipNeverCountsAnElementTwice() {
        expect(gradient(x -> x.clip(x, x), 1, 2), 1, 1);
        expect(gradient(bound -> constant(0, 1, 2).clip(bound, bound), 1), 2);
    }

    @Test
    void tiesOfMinimumAndMaximumSplitTheGradient() {
        expect(gradient(x -> x.minimum(1), 0, 1, 2), 1, 0.5, 0);
        expect(gradient(x -> x.maximum(1), 0, 1, 2), 0, 0.5, 1);
        expect(gradient(x -> x.minimum(x), 3), 1);
    }

    @Test
    void tiesOfMaxAndMinShareTheGradient() {
        expect(gradient(Variable::max, 5, 1, 5, 5, 5), 0.25, 0, 0.25, 0.25, 0.25);
        expect(gradient(x -> x.reshape(2, 2).min(1), 1, 1, 2, 3), 0.5, 0.5, 1, 0);
        expect(gradient(Variable::max, 1, Double.NaN, 2), 0, 1, 0);
    }

    @Test
    void powerZeroHasGradientZeroEvenAtZero() {
        expect(gradient(x -> x.pow(0), 0, -2, 3), 0, 0, 0);
        expect(gradient(x -> x.pow(1), 0, -2), 1, 1);
        expect(gradient(x -> x.pow(2), 0, -2), 0, -4);
        expect(gradient(exponent -> constant(0).pow(exponent), 0, 2), 0, 0);
    }

    @Test
    void anUnsignedExponentDoesNotWrapRound() {
        Variable exponents = Variable.constant(Tensor.of(new int[] {0, 3}).astype(DType.UINT8));
        expect(gradient(x -> x.pow(exponents), 2, 2), 0, 12);
    }

    @Test
    void kinksAtZeroHaveGradientZero() {
        expect(gradient(Variable::abs, -1, 0, 1), -1, 0, 1);
        expect(gradient(Variable::relu, -1, 0, 1), 0, 0, 1);
        expect(gradient(x -> x.hypot(0), 0), 0);
        expect(gradient(x -> x.atan2(0), 0), 0);
        expect(gradient(Variable::std, 2, 2, 2), 0, 0, 0);
    }

    @Test
    void productHandlesZerosAndUnderflow() {
        expect(gradient(Variable::prod, 2, 0, 3), 0, 6, 0);
        expect(gradient(Variable::prod, 0, 0, 3), 0, 0, 0);
        assertThat(gradient(Variable::prod, 1e-200, 1e-200)).containsExactly(1e-200, 1e-200);
    }

    @Test
    void largeAndMaskedScoresStayFinite() {
        expect(gradient(Variable::logsumexp, 1000, 1000, -INFINITY), 0.5, 0.5, 0);
        expect(gradient(x -> x.logSoftmax(0).select(0, 0), 1000, 1000, -INFINITY), 0.5, -0.5, 0);
        expect(gradient(x -> x.softmax(0).select(0, 0), 1000, 1000, -INFINITY), 0.25, -0.25, 0);
        expect(gradient(Variable::sigmoid, -1000, 1000), 0, 0);
        expect(gradient(Variable::tanh, -1000, 1000), 0, 0);
        expect(gradient(x -> x.logaddexp(-INFINITY), 1, -INFINITY), 1, 0.5);
    }

    @Test
    void anInfiniteGradientDoesNotLeakThroughAMask() {
        expect(gradient(x -> x.relu().sqrt(), -1, 4), 0, 0.25);
        expect(gradient(x -> x.clip(0, 9).sqrt(), -1, 4), 0, 0.25);
    }

    @Test
    void aGradientHasItsParametersDtype() {
        for (DType dtype : new DType[] {DType.FLOAT16, DType.BFLOAT16, DType.FLOAT32}) {
            Variable x = Variable.parameter(Tensor.of(new float[] {1, 2}).astype(dtype));
            x.square().multiply(constant(3, 4)).sum().backward();
            assertThatTensor(x.grad()).hasDtype(dtype).hasValues(6, 16);
        }
    }

    private static double[] gradient(UnaryOperator<Variable> function, double... at) {
        Variable x = Variable.parameter(Tensor.of(at));
        Variable y = function.apply(x);
        y.backward(Tensor.onesLike(y.value()));
        return x.grad().toDoubleArray();
    }

    private static Variable constant(double... values) {
        return Variable.constant(Tensor.of(values));
    }

    private static void expect(double[] actual, double... expected) {
        assertThat(actual).containsExactly(expected, within(1e-12));
    }
}
