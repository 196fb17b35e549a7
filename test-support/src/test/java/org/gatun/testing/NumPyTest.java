package org.gatun.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NumPyTest {
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BFLOAT16")
    void tensorsTravelBothWays(DType dtype) {
        Tensor values = new RandomTensors(1).special(dtype, 3, 5);

        assertThatTensor(NumPy.eval("a.T", values)).isExactly(values.transpose());
    }

    @Test
    void otherOperandsBecomePythonValues() {
        assertThat(NumPy.text("args", 1, -0.0, Double.NaN, true, "é", new int[] {2}, null))
                .isEqualTo("[1, -0.0, nan, True, 'é', (2,), None]");
    }

    @Test
    void anExceptionLeavesTheProcessUsable() {
        NumPy.require();

        assertThatThrownBy(() -> NumPy.eval("np.zeros(2) + np.zeros(3)"))
                .isInstanceOfSatisfying(
                        PythonException.class, e -> assertThat(e.type()).isEqualTo("ValueError"));
        assertThatTensor(NumPy.eval("x = 4; scipy.special.gamma(x)")).hasValues(6);
    }
}
