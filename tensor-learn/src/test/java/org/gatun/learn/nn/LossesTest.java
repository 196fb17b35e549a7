package org.gatun.learn.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.learn.autograd.FiniteDifferences.check;
import static org.gatun.learn.autograd.FiniteDifferences.parameter;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.List;
import org.gatun.learn.autograd.Variable;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;

class LossesTest {
    private final Rng rng = Rng.seeded(6);
    private final Variable a = parameter(rng, -3, 3, 4, 3);
    private final Variable b = parameter(rng, -3, 3, 4, 3);

    @Test
    void meanSquaredError() {
        assertThatTensor(Losses.mse(a, b.value()).value())
                .isCloseTo(NumPy.eval("((a - b) ** 2).mean()", a.value(), b.value()), 1e-13, 0);
        check(() -> Losses.mse(a, b), List.of(a, b));
    }

    @Test
    void aMaskedRowWithNoProbabilityAddsNoLossAndGetsNoGradient() {
        double masked = Double.NEGATIVE_INFINITY;
        Variable logits = Variable.parameter(Tensor.of(new double[][] {{masked, masked}, {0, 0}}));
        Variable loss = Losses.crossEntropy(logits, Tensor.of(new double[][] {{0, 0}, {1, 0}}));
        loss.backward();
        assertThat(loss.item()).isCloseTo(Math.log(2) / 2, within(1e-15));
        assertThatTensor(logits.grad()).isCloseTo(Tensor.of(new double[][] {{0, 0}, {-0.25, 0.25}}), 1e-15, 0);
    }

    @Test
    void crossEntropyOfLabelsOfAnyIntegerType() {
        for (DType dtype : List.of(DType.INT64, DType.UINT8)) {
            Tensor labels = Tensor.of(new int[] {2, 0, 1, 2}).astype(dtype);
            Tensor expected = NumPy.eval("-scipy.special.log_softmax(a, 1)[range(4), b].mean()", a.value(), labels);
            assertThatTensor(Losses.crossEntropy(a, labels).value()).isCloseTo(expected, 1e-13, 0);
            check(() -> Losses.crossEntropy(a, labels), List.of(a));
        }
    }

    @Test
    void crossEntropyOfProbabilities() {
        Tensor target = b.value().softmax(1);
        Tensor expected = NumPy.eval("-(scipy.special.log_softmax(a, 1) * b).sum(1).mean()", a.value(), target);
        assertThatTensor(Losses.crossEntropy(a, target).value()).isCloseTo(expected, 1e-13, 0);
        check(() -> Losses.crossEntropy(a, target), List.of(a));
    }

    @Test
    void crossEntropySurvivesHugeAndMaskedScores() {
        for (Tensor target : List.of(Tensor.of(new long[] {1}), Tensor.of(new float[][] {{0, 1, 0}}))) {
            Variable logits = Variable.parameter(Tensor.of(new float[][] {{1000, 0, Float.NEGATIVE_INFINITY}}));
            Variable loss = Losses.crossEntropy(logits, target);
            loss.backward();
            assertThat(loss.item()).isEqualTo(1000);
            assertThat(logits.grad().toDoubleArray()).containsExactly(new double[] {1, -1, 0}, within(1e-7));
        }
    }

    @Test
    void targetsThatDoNotFitAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Losses.mse(a.slice(":, :1"), b.value().select(1, 0)))
                .withMessageContainingAll("[4, 1]", "[4]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Losses.crossEntropy(a, Tensor.zeros(DType.FLOAT32, 4)))
                .withMessageContaining("integers");
        assertThatIllegalArgumentException().isThrownBy(() -> Losses.crossEntropy(a, Tensor.arange(3)));
        assertThatIllegalArgumentException().isThrownBy(() -> Losses.crossEntropy(a.flatten(), Tensor.arange(12)));
        for (long label : new long[] {-1, 3}) {
            assertThatIndexOutOfBoundsException()
                    .isThrownBy(() -> Losses.crossEntropy(a, Tensor.of(new long[] {0, 0, label, 0})))
                    .withMessageContainingAll("label " + label, "0 to 2");
        }
    }
}
