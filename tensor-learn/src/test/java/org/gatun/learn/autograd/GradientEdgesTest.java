package org.gatun.learn.autograd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

    @ParameterizedTest
    @EnumSource(names = {"FLOAT16", "BFLOAT16", "FLOAT32", "FLOAT64"})
    void productSurvivesRunningProductsThatOverflowOrUnderflow(DType dtype) {
        double big = Math.scalb(1.0, Math.getExponent(dtype.finfo().max()) * 3 / 4);
        double small = 1 / big;
        assertThatTensor(gradient(Variable::prod, dtype, 0, 0, big, big)).hasValues(0, 0, 0, 0);
        assertThatTensor(gradient(Variable::prod, dtype, big, big, 0, 3)).hasValues(0, 0, INFINITY, 0);
        assertThatTensor(gradient(Variable::prod, dtype, big, big, 3, small, small))
                .hasValues(3 * small, 3 * small, 1, 3 * big, 3 * big);
        assertThatTensor(gradient(Variable::prod, dtype, small, small, 0, big, big))
                .hasValues(0, 0, 1, 0, 0);
        assertThatTensor(gradient(x -> x.reshape(2, 3).prod(1).select(0, 1), dtype, big, big, big, 2, 3, 4))
                .hasValues(0, 0, 0, 12, 8, 6);
    }

    @Test
    void productOfManyFactorsMatchesExactArithmetic() {
        Tensor x = Tensor.concat(
                Tensor.linspace(2, 9, 600), Tensor.linspace(-2, -9, 600).reciprocal());
        Tensor expected = NumPy.eval("""
                import fractions, math
                factors = [fractions.Fraction(v) for v in a]
                whole = math.prod(factors)
                np.array([float(whole / v) for v in factors])
                """, x);
        assertThatTensor(gradient(Variable::prod, DType.FLOAT64, x.toDoubleArray()))
                .isCloseTo(expected, 1e-13, 0);
        assertThat(gradient(Variable::prod, INFINITY, 2, 3)).containsExactly(6, INFINITY, INFINITY);
        assertThat(gradient(Variable::prod, Double.MIN_VALUE, 0x1p1023, 0x1p60))
                .containsExactly(INFINITY, 0x1p-1014, 0x1p-51);
    }

    @Test
    void aWhollyMaskedRowThatNothingUsesGetsNoGradient() {
        double[] scores = {-INFINITY, -INFINITY, 0, 0};
        expect(gradient(x -> x.reshape(2, 2).logsumexp(1).logsumexp(), scores), 0, 0, 0.5, 0.5);
        expect(gradient(x -> x.reshape(2, 2).softmax(1).slice("1, 0"), scores), 0, 0, 0.25, -0.25);
        expect(gradient(x -> x.reshape(2, 2).logSoftmax(1).slice("1, 0"), scores), 0, 0, 0.5, -0.5);
        expect(gradient(x -> x.softmax(0).sqrt(), 0, -INFINITY), 0, 0);
    }

    @Test
    void equalScoresShareTheGradientOfLogsumexpHoweverLarge() {
        expect(gradient(Variable::logsumexp, -INFINITY, -INFINITY), 0.5, 0.5);
        expect(gradient(Variable::logsumexp, INFINITY, 1, INFINITY), 0.5, 0, 0.5);
        assertThatTensor(gradient(Variable::logsumexp, DType.FLOAT32, -1e9, -1e9))
                .hasValues(0.5, 0.5);
        assertThat(gradient(Variable::logsumexp, Double.NaN, 1)).containsExactly(Double.NaN, Double.NaN);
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
    void alongNoAxisEachElementStandsAlone() {
        Axes none = Axes.none();
        Variable weights = constant(2, 5, 7).reshape(1, 3);
        List<UnaryOperator<Variable>> identities = List.of(
                x -> x.sum(none),
                x -> x.mean(none),
                x -> x.prod(none),
                x -> x.max(none),
                x -> x.min(none.kept()),
                x -> x.logsumexp(none),
                x -> x.flip(none),
                x -> x.squeeze(none),
                x -> x.expandDims(none));
        for (UnaryOperator<Variable> identity : identities) {
            assertThatTensor(identity.apply(weights).value()).isExactly(weights.value());
            expect(gradient(x -> identity.apply(x.reshape(1, 3)).multiply(weights), 3, 0, -1), 2, 5, 7);
        }
        List<UnaryOperator<Variable>> constants =
                List.of(x -> x.var(none), x -> x.std(none), x -> x.softmax(none), x -> x.logSoftmax(none));
        for (UnaryOperator<Variable> function : constants) {
            expect(gradient(x -> function.apply(x).multiply(weights), 3, 0, -1), 0, 0, 0);
        }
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
        return gradient(function, DType.FLOAT64, at).toDoubleArray();
    }

    private static Tensor gradient(UnaryOperator<Variable> function, DType dtype, double... at) {
        Variable x = Variable.parameter(Tensor.of(at).astype(dtype));
        Variable y = function.apply(x);
        y.backward(Tensor.onesLike(y.value()));
        return x.grad();
    }

    private static Variable constant(double... values) {
        return Variable.constant(Tensor.of(values));
    }

    private static void expect(double[] actual, double... expected) {
        assertThat(actual).containsExactly(expected, within(1e-12));
    }
}
