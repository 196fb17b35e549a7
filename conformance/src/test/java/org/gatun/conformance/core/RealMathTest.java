package org.gatun.conformance.core;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real functions on many more operands than the differential test has: of every size, and at the edges of each formula. */
class RealMathTest {
    private static final String OPERANDS = """
        r = np.random.default_rng(b)
        t, n = np.dtype(a), 40000
        info = np.finfo(t)
        edges = np.array([0, info.smallest_subnormal, info.tiny, 0.5, 1, 2, 3, 7, info.max, np.inf], t)
        edges = np.r_[edges, -edges, np.nan].astype(t)
        pairs = np.meshgrid(edges, edges)[b].ravel()
        bits = r.integers(0, 256, n * t.itemsize, np.uint8).view(t)
        wide = r.standard_normal(n) * 2.0 ** r.integers(-45, 45, n)
        near_one = 1 + r.standard_normal(n) * 2.0 ** r.integers(-30, 0, n)
        turns = r.integers(0, 80000, n) * np.pi / 2
        parts = [bits, wide, near_one, turns, r.uniform(-1, 1, n), r.uniform(-9, 9, n), r.uniform(-750, 750, n)]
        values = np.concat([*parts, r.integers(-20, 20, n)]).astype(t)
        np.r_[pairs, r.permutation(values) if b else values]""";

    private static Tensor operands(String dtype, int number) {
        return NumPy.eval(OPERANDS, dtype, number);
    }

    private static Tensor exact(String call, Tensor x, Object y) {
        return NumPy.eval("x, y = a.astype(np.longdouble), np.longdouble(b)\nnp." + call + ".astype(a.dtype)", x, y);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "asinh", "acosh", "atanh", "log10", "cbrt"
            })
    void functionsOfOneOperandAreWithinAnUlp(String name) throws ReflectiveOperationException {
        for (String dtype : List.of("float32", "float64")) {
            Tensor x = operands(dtype, 0);
            assertThatTensor((Tensor) Tensor.class.getMethod(name).invoke(x))
                    .isWithinUlps(exact(name + "(x)", x, 0), 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"float32", "float64"})
    void functionsOfTwoOperandsAreWithinAnUlp(String dtype) {
        Tensor x = operands(dtype, 0);
        Tensor y = operands(dtype, 1);
        assertThatTensor(x.pow(y)).isWithinUlps(exact("pow(x, y)", x, y), 1);
        assertThatTensor(x.atan2(y)).isWithinUlps(exact("atan2(x, y)", x, y), 1);
        assertThatTensor(x.hypot(y)).isWithinUlps(exact("hypot(x, y)", x, y), 1);
        for (double exponent : new double[] {3, 0.5, -0.5, -1, 1.5, -1.5}) {
            assertThatTensor(x.pow(exponent)).isWithinUlps(exact("pow(x, np.full_like(x, y))", x, exponent), 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"float32", "float64"})
    void errorFunctionsKeepTheirBounds(String dtype) {
        Tensor x = operands(dtype, 0);
        assertThatTensor(x.erf())
                .isWithinUlps(NumPy.eval("import math; np.array([math.erf(x) for x in a]).astype(a.dtype)", x), 2);
        assertThatTensor(x.erfc())
                .isWithinUlps(NumPy.eval("import math; np.array([math.erfc(x) for x in a]).astype(a.dtype)", x), 5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"float32", "float64"})
    void flooredDivisionOfFloatsGivesNumPysBits(String dtype) {
        Tensor x = operands(dtype, 0);
        Tensor y = operands(dtype, 1);
        assertThatTensor(x.floorDivide(y)).isWithinUlps(NumPy.eval("a // b", x, y), 0);
        assertThatTensor(x.remainder(y)).isWithinUlps(NumPy.eval("a % b", x, y), 0);
        assertThatTensor(x.floorDivide(7)).isWithinUlps(NumPy.eval("a // 7", x), 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"})
    void integerDivisionAndPowersAreExact(String dtype) {
        String integers = """
        r, info = np.random.default_rng(b), np.iinfo(a)
        edges = np.array([info.min, info.min + 1, info.max, info.max - 1, 1, 2, 3], a)
        values = r.integers(info.min, info.max, 99999, a) >> r.integers(0, info.bits, 99999, a)
        # Sorted, so that whole vectors are ordinary.
        values = np.r_[np.meshgrid(*[np.r_[edges, -edges]] * 2)[b].ravel(), np.sort(values) if b else values]
        values + (values == 0)""";
        Tensor x = NumPy.eval(integers, dtype, 0);
        Tensor y = NumPy.eval(integers, dtype, 1);
        assertThatTensor(x.floorDivide(y)).isWithinUlps(NumPy.eval("a // b", x, y), 0);
        assertThatTensor(x.remainder(y)).isWithinUlps(NumPy.eval("a % b", x, y), 0);
        assertThatTensor(x.floorDivide(7)).isWithinUlps(NumPy.eval("a // 7", x), 0);
        assertThatTensor(x.pow(y.remainder(19).sort())).isWithinUlps(NumPy.eval("a ** np.sort(b % 19)", x, y), 0);
    }

    @Test
    void exactPowersAndLogarithmsAreExact() {
        Tensor exponents = Tensor.arange(0, 23).astype(DType.FLOAT64);
        Tensor powers = NumPy.eval("[float(10 ** k) for k in range(23)]");
        assertThatTensor(Tensor.scalar(DType.FLOAT64, 10).pow(exponents)).isWithinUlps(powers, 0);
        assertThatTensor(powers.log10()).isWithinUlps(exponents, 0);
        assertThatTensor(exponents.pow(3).cbrt()).isWithinUlps(exponents, 0);
    }
}
