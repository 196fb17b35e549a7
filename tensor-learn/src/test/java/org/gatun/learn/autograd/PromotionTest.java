package org.gatun.learn.autograd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Java numbers as operands of a variable. */
class PromotionTest {
    @Test
    void anIntegerKeepsIntegersExact() {
        Tensor sum = Variable.constant(Tensor.of((1L << 53) + 1, 0L)).add(1).value();
        assertThatTensor(sum).isExactly(Tensor.of((1L << 53) + 2, 1L));
    }

    @ParameterizedTest
    @EnumSource(names = "STRING", mode = EnumSource.Mode.EXCLUDE)
    void everyFunctionOfANumberGivesWhatATensorGives(DType dtype) throws ReflectiveOperationException {
        Tensor x = Tensor.of(0, 1, 7, 100).astype(dtype);
        int compared = 0;
        for (Method method : ArithmeticFunctions.class.getMethods()) {
            if (!Arrays.asList(method.getParameterTypes()).contains(double.class)) continue;
            for (Number number : List.<Number>of(0L, 3L, -2L, 300L, (1L << 60) + (1L << 36) + 1, 0.1, -2.0, 1e5)) {
                Class<?>[] types = method.getParameterTypes();
                Arrays.fill(types, number instanceof Long ? long.class : double.class);
                Object[] arguments = types.length == 1 ? new Object[] {number} : new Object[] {-5, number};
                Tensor expected;
                try {
                    expected = (Tensor)
                            Tensor.class.getMethod(method.getName(), types).invoke(x, arguments);
                } catch (InvocationTargetException refused) {
                    continue;
                }
                Variable actual = (Variable)
                        Variable.class.getMethod(method.getName(), types).invoke(Variable.constant(x), arguments);
                assertThatTensor(actual.value())
                        .as("%s of %s", method.getName(), number)
                        .isExactly(expected);
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(30);
    }

    @Test
    void whatIntegersCannotHoldIsComputedInDoubles() {
        Variable x = Variable.constant(Tensor.of(2, 4).astype(DType.UINT8));
        assertThatTensor(x.add(300).value()).isExactly(Tensor.of(302.0, 304.0));
        assertThatTensor(x.clip(300, 400).value()).isExactly(Tensor.of(300.0, 300.0));
        assertThatTensor(x.astype(DType.INT32).pow(-1).value()).isExactly(Tensor.of(0.5, 0.25));
        assertThatTensor(x.remainder(0).value()).hasValues(Double.NaN, Double.NaN);
    }
}
