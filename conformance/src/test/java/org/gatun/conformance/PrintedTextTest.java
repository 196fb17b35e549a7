package org.gatun.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.SplittableRandom;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PrintedTextTest {
    private static final long[][] SHAPES = {{}, {}, {1}, {2}, {3}, {5}, {40}, {2, 3}, {2, 1, 30}, {1001}, {7, 8, 20}};

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BFLOAT16")
    void toStringIsNumPysStr(DType dtype) {
        if (dtype.realType() == DType.FLOAT16 || dtype.realType() == DType.FLOAT32) {
            assumeTrue(
                    NumPy.text("np.lib.NumpyVersion(np.__version__) >= '2.3.0'").equals("True"),
                    "before 2.3, NumPy gave narrow floats an exponent only where it gives doubles one");
        }
        RandomTensors tensors = new RandomTensors(1);
        SplittableRandom random = new SplittableRandom(1);
        boolean inexact = dtype.realType().isFloating();
        for (int i = 0; i < (inexact ? 132 : 22); i++) {
            long[] shape = SHAPES[i % SHAPES.length];
            Tensor tensor = i % 4 == 0 ? tensors.special(dtype, shape) : tensors.values(dtype, shape);
            if (inexact && i % 4 > 1) {
                tensor = (i % 4 == 2 ? tensor.multiply(8).round() : tensor)
                        .multiply(Math.pow(10, random.nextInt(-9, 10)));
            }
            assertThat(tensor).hasToString(NumPy.text("a", tensor));
        }
    }
}
