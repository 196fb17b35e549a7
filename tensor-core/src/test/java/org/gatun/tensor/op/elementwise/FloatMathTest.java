package org.gatun.tensor.op.elementwise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.op.elementwise.scalar.RealMath;
import org.junit.jupiter.api.Test;

/** Floats of every size, and every pair of special values, are within an ulp of the result in double precision. */
class FloatMathTest {
    private static final float[] SPECIAL = {
        0,
        0.5f,
        1,
        2,
        3,
        1000,
        0x1p24f - 1,
        0x1p31f,
        0x1p50f,
        0x1p76f,
        0x1p102f,
        Math.nextUp(1f),
        Math.nextDown(1f),
        Float.MIN_VALUE,
        Float.MAX_VALUE,
        Float.POSITIVE_INFINITY,
        Float.NaN
    };

    private final float[] x = new float[200_000];
    private final float[] y = new float[x.length];

    FloatMathTest() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < x.length; i++) {
            x[i] = switch (i % 4) {
                case 0 -> (float) (i * Math.PI / 8);
                case 1 -> random.nextFloat(-2, 2);
                default -> Float.intBitsToFloat(random.nextInt());
            };
            y[i] = switch (i % 3) {
                case 0 -> random.nextInt(-9, 10);
                case 1 -> random.nextFloat(-9, 9);
                default -> Float.intBitsToFloat(random.nextInt());
            };
        }
        int count = 2 * SPECIAL.length;
        for (int i = 0; i < count * count; i++) {
            x[x.length - 1 - i] = special(i / count);
            y[x.length - 1 - i] = special(i % count);
        }
    }

    private static float special(int i) {
        return i % 2 == 0 ? SPECIAL[i / 2] : -SPECIAL[i / 2];
    }

    @Test
    void trigonometry() {
        assertNear(Tensor::sin, StrictMath::sin);
        assertNear(Tensor::cos, StrictMath::cos);
        assertNear(Tensor::tan, StrictMath::tan);
        assertNear(Tensor::asin, StrictMath::asin);
        assertNear(Tensor::acos, StrictMath::acos);
        assertNear(Tensor::atan, StrictMath::atan);
        assertPairsNear(Tensor::atan2, StrictMath::atan2);
    }

    @Test
    void hyperbolicFunctions() {
        assertNear(Tensor::sinh, StrictMath::sinh);
        assertNear(Tensor::cosh, StrictMath::cosh);
        assertNear(Tensor::asinh, RealMath::asinh);
        assertNear(Tensor::acosh, RealMath::acosh);
        assertNear(Tensor::atanh, RealMath::atanh);
    }

    @Test
    void powersAndLogarithms() {
        assertNear(Tensor::cbrt, StrictMath::cbrt);
        assertNear(Tensor::log10, StrictMath::log10);
        assertNear(Tensor::log2, value -> StrictMath.log(value) / StrictMath.log(2));
        assertPairsNear(Tensor::pow, RealMath::pow);
        assertPairsNear(
                Tensor::logaddexp,
                (a, b) -> a == b ? a + Math.log(2) : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b))));
    }

    @Test
    void exactPowersAndLogarithmsAreExact() {
        for (DType dtype : new DType[] {DType.FLOAT32, DType.FLOAT64}) {
            Tensor exponents =
                    Tensor.arange(dtype == DType.FLOAT32 ? -149 : -1074, 128).astype(dtype);
            Tensor powers = Tensor.scalar(dtype, 2).pow(exponents);
            assertThat(powers.log2().toDoubleArray()).isEqualTo(exponents.toDoubleArray());
        }
        assertThat(Tensor.of(1f, 10f, 1e3f, 1e10f).log10().toFloatArray()).containsExactly(0, 1, 3, 10);
        assertThat(Tensor.of(-3f, 5f, 255f).pow(3).toFloatArray()).containsExactly(-27, 125, 16_581_375);
        assertThat(Tensor.of(-27f, 125f).cbrt().toFloatArray()).containsExactly(-3, 5);
    }

    private void assertNear(UnaryOperator<Tensor> function, DoubleUnaryOperator model) {
        assertPairsNear((a, _) -> function.apply(a), (a, _) -> model.applyAsDouble(a));
    }

    private void assertPairsNear(BinaryOperator<Tensor> function, DoubleBinaryOperator model) {
        float[] results = function.apply(Tensor.wrap(x), Tensor.wrap(y)).toFloatArray();
        assertThat(IntStream.range(0, x.length)
                        .filter(i -> !isNear(results[i], model.applyAsDouble(x[i], y[i])))
                        .mapToObj(i -> x[i] + ", " + y[i] + " gave " + results[i])
                        .limit(10))
                .isEmpty();
    }

    private static boolean isNear(float actual, double expected) {
        return Float.compare(actual, (float) expected) == 0
                || (expected != 0
                        && Float.isFinite((float) expected)
                        && Math.abs(actual - expected) <= Math.ulp((float) expected));
    }
}
