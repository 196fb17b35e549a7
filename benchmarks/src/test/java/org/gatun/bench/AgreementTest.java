package org.gatun.bench;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.function.UnaryOperator;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class AgreementTest {
    private static final Agreement ONE_PERCENT = new Agreement(0.01, 0, UnaryOperator.identity());

    private static Tensor vector(double... values) {
        return Tensor.wrap(values, values.length);
    }

    @Test
    void resultsWithinTheToleranceAgree() {
        assertThatCode(() -> ONE_PERCENT.check(vector(100.9, Double.NaN), vector(100, Double.NaN)))
                .doesNotThrowAnyException();
    }

    @Test
    void theFirstDifferenceIsNamed() {
        assertThatIllegalStateException()
                .isThrownBy(() -> ONE_PERCENT.check(vector(1, 101.5), vector(1, 100)))
                .withMessage("results differ: element 1 is 101.5, expected 100.0");
    }

    @Test
    void noToleranceHidesANanAnInfinityOrAShape() {
        assertThatIllegalStateException().isThrownBy(() -> ONE_PERCENT.check(vector(Double.NaN), vector(1)));
        assertThatIllegalStateException()
                .isThrownBy(() -> ONE_PERCENT.check(vector(1), vector(Double.POSITIVE_INFINITY)));
        assertThatIllegalStateException().isThrownBy(() -> ONE_PERCENT.check(vector(1), vector(1, 1)));
    }
}
