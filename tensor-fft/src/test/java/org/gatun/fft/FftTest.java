package org.gatun.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.MemoryLimitException;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Elements;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    @Test
    void everyShortFormIsItsLongFormWithTheDefaults() throws ReflectiveOperationException {
        Tensor x = Tensor.arange(24).reshape(2, 3, 4).sin();
        int checked = 0;
        for (Method full : Fft.class.getMethods()) {
            if (Arrays.equals(full.getParameterTypes(), new Class<?>[] {Tensor.class, FftOptions.class})) {
                String name = full.getName();
                assertThatTensor(
                                (Tensor) Fft.class.getMethod(name, Tensor.class).invoke(null, x))
                        .isExactly((Tensor) full.invoke(null, x, FftOptions.defaults()));
                if (name.endsWith("fft")) {
                    assertThatTensor((Tensor) Fft.class
                                    .getMethod(name, Tensor.class, long.class)
                                    .invoke(null, x, 5))
                            .isExactly((Tensor)
                                    full.invoke(null, x, FftOptions.defaults().withLengths(5)));
                }
                checked++;
            }
        }
        assertThat(checked).isEqualTo(14);
    }

    @Test
    void fourPointsTransformExactly() {
        Tensor x = Tensor.of(1.0, 2.0, 3.0, 4.0);
        assertThatTensor(Fft.fft(x).real()).hasValues(10, -2, -2, -2);
        assertThatTensor(Fft.fft(x).imag()).hasValues(0, 2, 0, -2);
        assertThatTensor(Fft.irfft(Fft.rfft(x))).hasValues(1, 2, 3, 4);
        assertThatTensor(Fft.hfft(Fft.ihfft(x))).hasValues(1, 2, 3, 4);
    }

    @Test
    void aLengthCutsOrPadsTheInput() {
        Tensor x = Tensor.of(1.0, 2.0, 3.0);
        assertThatTensor(Fft.fft(x, 2).real()).hasValues(3, -1);
        assertThatTensor(Fft.rfft(x, 4).real()).hasValues(6, -2, 2);
        assertThatTensor(Fft.irfft(Fft.rfft(x), 3)).isCloseTo(x, 1e-15, 0);
        assertThatTensor(Fft.fft(Tensor.zeros(DType.FLOAT64, 0), 2).real()).hasValues(0, 0);
    }

    @Test
    void bfloat16IsTransformedInSinglePrecision() {
        Tensor x = Tensor.of(1.0, 2.0, 3.0, 4.0).astype(DType.BFLOAT16);
        assertThatTensor(Fft.rfft(x).real()).hasDtype(DType.FLOAT32).hasValues(10, -2, -2);
    }

    @ParameterizedTest
    @ValueSource(longs = {64, 63, 262})
    void aNanStaysInItsOwnLine(long n) {
        Tensor x = Tensor.ones(DType.FLOAT64, 9, n);
        x.setDouble(Double.NaN, 4, 1);
        assertThat(Fft.rfft(x).isnan().sum(1).toLongArray()).containsExactly(0, 0, 0, 0, n / 2 + 1, 0, 0, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(longs = {64, 63, 262})
    void frequenciesThatMustBeRealAreExactlyReal(long n) {
        Tensor imag = Fft.rfft(new RandomTensors(1).values(DType.FLOAT64, n)).imag();
        assertThat(imag.getDouble(0)).isZero();
        assertThat(imag.getDouble(-1) == 0).isEqualTo(n % 2 == 0);
    }

    @Test
    void onlyTheResultStaysInTheScope() {
        Tensor x = Tensor.ones(DType.INT32, 131, 256);
        try (Scope scope = Scope.open()) {
            Tensor spectrum = Fft.rfftn(x);
            assertThat(scope.liveBytes()).isEqualTo(spectrum.size() * 16);
        }
    }

    @Test
    void workspaceCountsAgainstTheLimit() {
        Tensor x = Tensor.ones(DType.COMPLEX128, 10_007);
        try (Scope scope = Scope.open().limit(2 * 16 * x.size())) {
            assertThatThrownBy(() -> Fft.fft(x)).isInstanceOf(MemoryLimitException.class);
            assertThat(scope.liveBytes()).isZero();
        }
    }

    @Test
    void badArgumentsAreNamed() {
        Tensor x = Tensor.ones(DType.FLOAT64, 2, 1);
        FftOptions defaults = FftOptions.defaults();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.fft(x, 0))
                .withMessageContaining("fft: cannot transform 0 points");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.irfft(x))
                .withMessageContaining("irfft: cannot transform 0 points");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.rfft(Fft.fft(x)))
                .withMessageContaining("must be real");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.fft(Tensor.of("a", "b")))
                .withMessageContaining("STRING");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.fft(x, defaults.withAxes(2)))
                .withMessageContaining("axis 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.fft(x, defaults.withAxes(0, 1)))
                .withMessageContaining("one axis");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.fft2(x, defaults.withLengths(4)))
                .withMessageContaining("one length for each");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.rfftn(x.sum()))
                .withMessageContaining("at least one axis");
        assertThatIllegalArgumentException().isThrownBy(() -> Fft.fftfreq(4, 0)).withMessageContaining("spacing");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.rfftfreq(4, 1, DType.INT32))
                .withMessageContainingAll("rfftfreq", "INT32");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fft.irfft(Tensor.zeros(DType.FLOAT32, 0, Long.MAX_VALUE)))
                .withMessageContainingAll("irfft", "more points than a long");
        assertThatIllegalArgumentException().isThrownBy(() -> Fft.fft(x, Long.MAX_VALUE));
    }

    @Test
    void aClosedInputIsRefused() {
        Scope scope = Scope.open();
        Tensor x = Tensor.ones(DType.FLOAT64, 8);
        scope.close();
        assertThatIllegalStateException().isThrownBy(() -> Fft.fft(x));
    }

    @Test
    void scalarLoopsOnOneThreadGiveTheSameBits() {
        ForkedJvm.Result scalar = ForkedJvm.mainClass(Fingerprint.class)
                .withoutVectorModule()
                .flags("-Dgatun.threads=1")
                .runSuccessfully();
        assertThat(scalar.out().strip()).isEqualTo(Fingerprint.compute());
    }

    static final class Fingerprint {
        private Fingerprint() {}

        public static void main(String[] args) {
            System.out.println(compute());
        }

        static String compute() {
            Tensor x = new RandomTensors(2).values(DType.FLOAT64, 3, 32 * 3 * 5 * 7 * 11);
            return String.valueOf(Arrays.hashCode(Elements.bytes(Fft.irfft(Fft.rfftn(x)))));
        }
    }
}
