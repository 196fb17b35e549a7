package org.gatun.fft;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FftAgainstNumPyTest {
    private static final FftOptions DEFAULTS = FftOptions.defaults();

    private final RandomTensors random = new RandomTensors(4);

    enum Transform {
        FFT(Fft::fft),
        IFFT(Fft::ifft),
        RFFT(Fft::rfft),
        IRFFT(Fft::irfft),
        HFFT(Fft::hfft),
        IHFFT(Fft::ihfft),
        FFT2(Fft::fft2),
        IFFT2(Fft::ifft2),
        RFFT2(Fft::rfft2),
        IRFFT2(Fft::irfft2),
        FFTN(Fft::fftn),
        IFFTN(Fft::ifftn),
        RFFTN(Fft::rfftn),
        IRFFTN(Fft::irfftn);

        final BiFunction<Tensor, FftOptions, Tensor> function;

        Transform(BiFunction<Tensor, FftOptions, Tensor> function) {
            this.function = function;
        }

        boolean needsRealInput() {
            return name().startsWith("RFFT") || this == IHFFT;
        }

        boolean hasOneAxis() {
            return name().endsWith("FFT");
        }

        DType input() {
            return needsRealInput() ? DType.FLOAT64 : DType.COMPLEX128;
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FFT", "IFFT", "RFFT", "IRFFT"})
    void everyShortLength(Transform transform) {
        for (long n : LongStream.rangeClosed(1, 140).toArray()) {
            Tensor x = random.values(transform.input(), 1 + n % 3 * 6, n);
            check(transform, x, DEFAULTS.withLengths(n), "n=" + n);
        }
    }

    /** Each side of the tile's limit, mixed radices, large primes and their doubles, and the benchmark's length. */
    @ParameterizedTest
    @ValueSource(longs = {262, 4096, 4097, 4100, 8192, 8200, 16129, 19683, 30030, 65537, 100_000, 200_006, 1 << 20})
    void longLines(long n) {
        for (Transform transform : Arrays.asList(Transform.FFT, Transform.IFFT, Transform.RFFT, Transform.IRFFT)) {
            check(transform, random.values(transform.input(), n), DEFAULTS.withLengths(n), "n=" + n);
        }
    }

    @ParameterizedTest
    @EnumSource
    void longLinesOfABatchOnEveryView(ViewKind kind) {
        for (long n : new long[] {8400, 262}) {
            for (Transform transform : Arrays.asList(Transform.IFFT, Transform.RFFT, Transform.IRFFT)) {
                DType dtype = transform.needsRealInput() ? DType.FLOAT32 : DType.COMPLEX64;
                GuardedView view = GuardedView.of(random.values(dtype, 2, n, 3), kind);
                check(transform, view.tensor(), DEFAULTS.withAxes(1).withLengths(n), "n=" + n + ", axis=1");
                view.assertUnchanged();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void defaultsInEveryDtype(Transform transform) {
        for (DType dtype : DType.values()) {
            if (dtype == DType.STRING || dtype == DType.BFLOAT16 || (dtype.isComplex() && transform.needsRealInput())) {
                continue;
            }
            check(transform, random.values(dtype, 3, 4, 6), DEFAULTS, "");
        }
    }

    @ParameterizedTest
    @EnumSource
    void anyAxesLengthsAndNormOnEveryView(Transform transform) {
        Random choice = new Random(transform.ordinal());
        DType[] dtypes = {DType.FLOAT32, DType.FLOAT64, DType.COMPLEX64, DType.COMPLEX128};
        for (ViewKind kind : ViewKind.values()) {
            for (Norm norm : Norm.values()) {
                DType dtype = dtypes[choice.nextInt(transform.needsRealInput() ? 2 : 4)];
                GuardedView view = GuardedView.of(
                        random.values(dtype, choice.longs(3, 1, 13).toArray()), kind);
                int count = transform.hasOneAxis() ? 1 : 1 + choice.nextInt(3);
                int[] axes = choice.ints(-3, 3).distinct().limit(count).toArray();
                long[] lengths = choice.longs(count, 1, 18).toArray();
                String arguments = transform.hasOneAxis()
                        ? "n=" + lengths[0] + ", axis=" + axes[0]
                        : "s=" + Arrays.toString(lengths) + ", axes=" + Arrays.toString(axes);
                FftOptions options =
                        DEFAULTS.withAxes(axes).withLengths(lengths).withNorm(norm);
                check(transform, view.tensor(), options, arguments + ", norm='" + lowerCase(norm) + "'");
                view.assertUnchanged();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FFTN", "IFFTN", "RFFTN", "IRFFTN"})
    void lengthsAloneChooseTheLastAxesAndMinusOneKeepsALength(Transform transform) {
        Tensor x = random.values(transform.input(), 3, 4, 6);
        check(transform, x, DEFAULTS.withLengths(5, -1), "s=[5, -1], axes=[1, 2]");
    }

    @ParameterizedTest
    @EnumSource(names = {"FFT", "RFFT", "IRFFT", "HFFT"})
    void emptyBatches(Transform transform) {
        check(transform, Tensor.zeros(transform.input(), 0, 6), DEFAULTS, "");
        check(transform, Tensor.zeros(transform.input(), 0, 131), DEFAULTS, "");
    }

    @Test
    void shiftsAlongNoAxisChangeNothing() {
        Tensor x = Tensor.arange(6).reshape(2, 3);
        assertThatTensor(Fft.fftshift(x, Axes.none())).isExactly(x);
        assertThatTensor(Fft.ifftshift(x, Axes.none())).isExactly(x);
        assertThatTensor(Fft.fftshift(x, Axes.exactly(1))).isExactly(NumPy.eval("np.fft.fftshift(a, 1)", x));
    }

    @Test
    void frequencies() {
        for (long n = 1; n < 12; n++) {
            assertThatTensor(Fft.fftfreq(n)).isExactly(NumPy.eval("np.fft.fftfreq(a)", n));
            assertThatTensor(Fft.rfftfreq(n)).isExactly(NumPy.eval("np.fft.rfftfreq(a)", n));
            assertThatTensor(Fft.fftfreq(n, 0.3)).isExactly(NumPy.eval("np.fft.fftfreq(a, 0.3)", n));
            assertThatTensor(Fft.rfftfreq(n, 0.3)).isExactly(NumPy.eval("np.fft.rfftfreq(a, 0.3)", n));
            assertThatTensor(Fft.fftfreq(n, 0.3, DType.FLOAT32))
                    .isExactly(NumPy.eval("np.fft.fftfreq(a, 0.3).astype('f4')", n));
            assertThatTensor(Fft.rfftfreq(n, 0.3, DType.FLOAT16))
                    .isExactly(NumPy.eval("np.fft.rfftfreq(a, 0.3).astype('f2')", n));
        }
    }

    @ParameterizedTest
    @EnumSource
    void shifts(ViewKind kind) {
        Tensor x = GuardedView.of(random.values(DType.INT16, 3, 4, 5), kind).tensor();
        assertThatTensor(Fft.fftshift(x)).isExactly(NumPy.eval("np.fft.fftshift(a)", x));
        assertThatTensor(Fft.ifftshift(x)).isExactly(NumPy.eval("np.fft.ifftshift(a)", x));
        assertThatTensor(Fft.fftshift(x, -1)).isExactly(NumPy.eval("np.fft.fftshift(a, -1)", x));
        assertThatTensor(Fft.ifftshift(x, 0, 1)).isExactly(NumPy.eval("np.fft.ifftshift(a, (0, 1))", x));
    }

    /** The error of a transform is spread evenly, so it is measured against the largest element. */
    private static void check(Transform transform, Tensor x, FftOptions options, String arguments) {
        String call = "np.fft." + lowerCase(transform) + "(a, " + arguments + ")";
        Tensor expected = NumPy.eval(call, x);
        double largest = expected.size() == 0 ? 0 : expected.abs().max().getDouble();
        double epsilon = switch (x.dtype().realType()) {
            case FLOAT16 -> 0x1p-12;
            case FLOAT32 -> 0x1p-23;
            default -> 0x1p-52;
        };
        assertThatTensor(transform.function.apply(x, options))
                .as(call + " on " + x.dtype() + " " + x.shape())
                .isCloseTo(expected, 0, 12 * epsilon * largest);
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
