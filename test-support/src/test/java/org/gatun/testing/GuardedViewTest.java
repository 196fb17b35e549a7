package org.gatun.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.foreign.ValueLayout;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GuardedViewTest {
    private final RandomTensors random = new RandomTensors(1);

    @ParameterizedTest
    @EnumSource
    void everyLayoutHoldsTheValues(DType dtype) {
        for (long[] shape : new long[][] {{}, {5}, {2, 0}, {2, 3, 4}}) {
            Tensor values = random.special(dtype, shape);
            for (ViewKind kind : ViewKind.WRITABLE) {
                assertThatTensor(GuardedView.of(values, kind).tensor())
                        .as(kind.name())
                        .isExactly(values);
            }
        }
    }

    @Test
    void findsAWriteBetweenTheElements() {
        GuardedView view = GuardedView.of(random.values(DType.INT8, 4), ViewKind.STEPPED);
        view.tensor().setLong(100, 0);
        view.assertGuardsIntact();
        assertThatThrownBy(view::assertUnchanged).isInstanceOf(AssertionError.class);

        view.tensor().segment().set(ValueLayout.JAVA_BYTE, view.tensor().offset() + 1, (byte) 0);

        assertThatThrownBy(view::assertGuardsIntact).isInstanceOf(AssertionError.class);
    }
}
