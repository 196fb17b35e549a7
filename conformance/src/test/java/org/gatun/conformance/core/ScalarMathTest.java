package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.IMAG;
import static org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic.REAL;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic;
import org.gatun.tensor.op.elementwise.scalar.ComplexExponentials;
import org.gatun.tensor.op.elementwise.scalar.ComplexInverses;
import org.gatun.tensor.op.elementwise.scalar.ComplexLogarithms;
import org.gatun.tensor.op.elementwise.scalar.RealMath;
import org.gatun.testing.Elements;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Branch cuts, poles and the edges of the range, which random cases meet too rarely. */
class ScalarMathTest {
    private static final String GRID = """
            v = np.array([0, 1e-310, 1e-200, 1e-9, 0.5, 0.6, 0.8, 1, 2, 30, 710, 1e9, 1e200, 1.7e308, np.inf])
            v = np.r_[v, -v, np.nan]
            np.stack(np.meshgrid(v, v), -1).view(complex).ravel()""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp", "log", "log2", "log10", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos",
                "atan", "asinh", "acosh", "atanh", "sign"
            })
    void eachPartOfAComplexFunctionIsAccurateByItself(String name) throws ReflectiveOperationException {
        Tensor z = NumPy.eval(GRID);
        Method function = Stream.of(
                        ComplexArithmetic.class,
                        ComplexExponentials.class,
                        ComplexInverses.class,
                        ComplexLogarithms.class)
                .flatMap(owner -> Stream.of(owner.getMethods()))
                .filter(method -> method.getName().equals(name))
                .findAny()
                .orElseThrow();
        double[] in = Elements.parts(z);
        double[] out = new double[in.length];
        for (int i = 0; i < in.length; i++) {
            out[i] = (double) function.invoke(null, in[i & ~1], in[i | 1], i % 2);
        }

        Tensor expected = NumPy.eval("getattr(np, b)(a.astype(np.clongdouble)).astype(complex).view(float)", z, name);
        assertThatTensor(Elements.fromParts(DType.FLOAT64, out, out.length)).isWithinUlps(expected, 4);
        double[] inLoops = Elements.parts((Tensor) Tensor.class.getMethod(name).invoke(z));
        assertThatTensor(Elements.fromParts(DType.FLOAT64, inLoops, inLoops.length))
                .isWithinUlps(expected, 4);
    }

    @Test
    void complexDivisionSurvivesBothEndsOfTheRange() {
        for (double x : new double[] {Double.MAX_VALUE, Double.MIN_VALUE}) {
            assertThat(ComplexArithmetic.divide(x, x, x, -x, REAL)).isZero();
            assertThat(ComplexArithmetic.divide(x, x, x, -x, IMAG)).isOne();
        }
    }

    @Test
    void wholePowersOfGaussianIntegersAreExact() {
        assertThat(ComplexArithmetic.pow(2, 3, 5, 0, REAL)).isEqualTo(122);
        assertThat(ComplexArithmetic.pow(2, 3, 5, 0, IMAG)).isEqualTo(-597);
    }

    @Test
    void log2IsExactOnEveryPowerOfTwo() {
        for (int exponent = -1074; exponent <= 1023; exponent++) {
            assertThat(RealMath.log2(Math.scalb(1.0, exponent))).isEqualTo(exponent);
        }
    }

    @Test
    void erfIsWithinTwoUlpsOfTheCLibrary() {
        Tensor x = NumPy.eval("np.r_[np.linspace(-7, 7, 50001), np.geomspace(1e-320, 1, 2000)]");
        assertThatTensor(x.erf()).isWithinUlps(NumPy.eval("import math; [math.erf(x) for x in a]", x), 2);
    }
}
