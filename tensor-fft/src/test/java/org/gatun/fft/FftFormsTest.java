package org.gatun.fft;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.VectorChoice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftFormsTest {
    @AfterEach
    void restorePolicy() {
        VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 16, 30, 77, 127, 131, 512, 1000, 4620})
    void allFormsGiveTheSameBits(int n) {
        for (int lines : new int[] {1, 3, n < 50 ? 200 : 17}) {
            for (DType dtype : new DType[] {DType.FLOAT32, DType.FLOAT64}) {
                Tensor x = Tensor.arange((double) lines * n)
                        .square()
                        .sin()
                        .astype(dtype)
                        .reshape(lines, n);
                VectorChoice.setPolicy(VectorChoice.Policy.NEVER);
                List<Tensor> scalar = transforms(x);
                for (VectorChoice.Policy policy : List.of(VectorChoice.Policy.AT_ONCE, VectorChoice.Policy.MACHINE)) {
                    VectorChoice.setPolicy(policy);
                    List<Tensor> others = transforms(x);
                    for (int i = 0; i < others.size(); i++) {
                        assertThatTensor(others.get(i)).isExactly(scalar.get(i));
                    }
                }
            }
        }
    }

    private static List<Tensor> transforms(Tensor x) {
        return List.of(Fft.ifft2(Fft.rfft(x)), Fft.irfft(Fft.fft(x), x.size(1)), Fft.rfft2(x.transpose()));
    }

    @ParameterizedTest
    @ValueSource(ints = {14, 16, 34, 1024, 1030, 2052})
    void linesCopiedInBulkAndPointByPointGiveTheSameBits(int n) {
        for (DType dtype : new DType[] {DType.FLOAT32, DType.FLOAT64}) {
            Tensor stepped = Tensor.arange(18.0 * n)
                    .square()
                    .sin()
                    .astype(dtype)
                    .reshape(9, -1)
                    .slice(":, ::2");
            assertThatTensor(Fft.fft(stepped)).isExactly(Fft.fft(stepped.copy()));
            assertThatTensor(Fft.rfft(stepped)).isExactly(Fft.rfft(stepped.copy()));
            Tensor spectrum = Fft.fft(stepped).slice(":, ::2");
            assertThatTensor(Fft.irfft(spectrum)).isExactly(Fft.irfft(spectrum.copy()));
        }
    }
}
