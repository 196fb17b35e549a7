package org.gatun.learn.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.Map;
import java.util.stream.LongStream;
import org.gatun.learn.autograd.Variable;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimizerTest {
    /** The textbook forms of the methods, on the loss sum(w ** 4) / 4. */
    private static final String MODELS = """
            def sgd(w, lr, mu=0, nesterov=False, decay=0):
                v = 0
                for _ in range(20):
                    g = w ** 3 + decay * w
                    v = mu * v + g
                    w = w - lr * (g + mu * v if nesterov else v)
                return w
            def adam(w, lr, b1=0.9, b2=0.999, eps=1e-8, l2=0, decay=0):
                m = v = 0
                for t in range(1, 21):
                    g = w ** 3 + l2 * w
                    m = b1 * m + (1 - b1) * g
                    v = b2 * v + (1 - b2) * g * g
                    w = w - lr * decay * w - lr * m / (1 - b1 ** t) / (np.sqrt(v / (1 - b2 ** t)) + eps)
                return w
            """;

    private final Variable a = Variable.parameter(Tensor.of(new float[] {1, 2}));
    private final Variable b = Variable.parameter(Tensor.of(new float[] {3}));
    private final Optimizer descent = new Optimizer(Map.of("a", a, "b", b), Sgd.of(1));

    @Test
    void sgdFollowsItsDefinition() {
        follows(Sgd.of(0.01), "sgd(a, 0.01)");
        follows(Sgd.of(0.01).withMomentum(0.9), "sgd(a, 0.01, 0.9)");
        follows(Sgd.of(0.01).withNesterovMomentum(0.8).withWeightDecay(0.1), "sgd(a, 0.01, 0.8, True, 0.1)");
    }

    @Test
    void adamAndAdamWFollowTheirDefinitions() {
        follows(Adam.of(0.01), "adam(a, 0.01)");
        follows(Adam.of(0.01).withBetas(0.5, 0.9).withEpsilon(0.1), "adam(a, 0.01, 0.5, 0.9, 0.1)");
        follows(Adam.of(0.01).withWeightDecay(0.3), "adam(a, 0.01, l2=0.3)");
        follows(Adam.adamW(0.01), "adam(a, 0.01, decay=0.01)");
        follows(Adam.adamW(0.01).withWeightDecay(0.3), "adam(a, 0.01, decay=0.3)");
    }

    @Test
    void sharedParametersMoveOnceAndUnreachedOnesNotAtAll() {
        Map<String, Variable> named = Map.of("a", a, "again", a, "b", b, "frozen", b.detach());
        new Optimizer(named, Sgd.of(0.5).withWeightDecay(1)).minimize(a.sum());
        assertThatTensor(a.value()).hasValues(0, 0.5);
        assertThatTensor(b.value()).hasValues(3);
    }

    @Test
    void clippingByNormScalesAllGradientsTogether() {
        setGradients(3, 4, 12);
        assertThat(descent.clipGradNorm(26)).isEqualTo(13);
        assertThatTensor(a.grad()).hasValues(3, 4);
        assertThat(descent.clipGradNorm(6.5)).isEqualTo(13);
        assertThatTensor(Tensor.concat(a.grad(), b.grad())).isCloseTo(Tensor.of(new float[] {1.5f, 2, 6}), 1e-6, 0);
    }

    @Test
    void clippingRescuesGradientsWhoseSquaresOverflow() {
        setGradients(3e30f, 4e30f, 0);
        descent.clipGradNorm(5);
        assertThatTensor(a.grad()).isCloseTo(Tensor.of(new float[] {3, 4}), 1e-6, 0);
    }

    @ParameterizedTest
    @CsvSource({"FLOAT32, 1e-30, 1", "FLOAT32, 8e37, 1e-4", "FLOAT64, 1e-200, 1", "FLOAT64, 1e300, 1e-20"})
    void clippingMeasuresAndScalesGradientsOfAnyMagnitude(DType dtype, double scale, double maxNorm) {
        Variable w = Variable.parameter(Tensor.zeros(dtype, 2));
        w.backward(Tensor.of(3 * scale, 4 * scale));
        double norm = new Optimizer(Map.of("w", w), Sgd.of(1)).clipGradNorm(maxNorm);
        assertThat(norm / scale).isCloseTo(5, within(1e-6));
        assertThatTensor(w.grad())
                .isCloseTo(
                        Tensor.of(0.6, 0.8)
                                .multiply(Math.min(5 * scale, maxNorm))
                                .astype(dtype),
                        1e-6,
                        0);
    }

    @Test
    void clippingByValueLimitsEachElement() {
        setGradients(-3, 1, 12);
        descent.clipGradValue(2);
        assertThatTensor(Tensor.concat(a.grad(), b.grad())).hasValues(-2, 1, 2);
    }

    @Test
    void aBadGradientInTheLastParameterChangesNothing() {
        for (float bad : new float[] {Float.NaN, Float.NEGATIVE_INFINITY, 1e30f}) {
            setGradients(1, 1, bad);
            assertThatThrownBy(descent::step)
                    .isInstanceOf(ArithmeticException.class)
                    .hasMessageContaining("gradient of b");
        }
        setGradients(1, 1, Float.NaN);
        assertThatThrownBy(() -> descent.clipGradNorm(1)).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> descent.minimize(a.sum().add(Double.NaN))).hasMessageContaining("the loss is NaN");
        assertThatTensor(a.value()).hasValues(1, 2);
        assertThat(descent.steps()).isZero();
    }

    @Test
    void theScheduleScalesEachStep() {
        descent.setLearningRate(2);
        descent.setSchedule(Schedule.exponential(0.5));
        for (int i = 0; i < 3; i++) {
            descent.minimize(b.sum());
        }
        assertThatTensor(b.value()).hasValues(3 - 2 - 1 - 0.5);
        descent.setSchedule(steps -> Double.NaN);
        assertThatIllegalArgumentException().isThrownBy(() -> descent.minimize(b.sum()));
        assertThatTensor(b.value()).hasValues(-0.5);
    }

    @Test
    void schedulesHaveTheirShapes() {
        factors(Schedule.constant(), 1, 1);
        factors(Schedule.linear(1, 0.2, 4), 1, 0.8, 0.6, 0.4, 0.2, 0.2);
        factors(Schedule.cosine(3), 1, 0.75, 0.25, 0, 0);
        factors(Schedule.step(2, 0.1), 1, 1, 0.1, 0.1, 0.01);
        factors(Schedule.cosine(2).afterWarmup(2), 0.5, 1, 1, 0.5, 0);
    }

    @Test
    void badSettingsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Sgd.of(-1)).withMessageContaining("learning rate");
        assertThatIllegalArgumentException().isThrownBy(() -> Adam.of(1).withBetas(1, 0.5));
        assertThatIllegalArgumentException().isThrownBy(() -> Adam.of(1).withEpsilon(0));
        assertThatIllegalArgumentException().isThrownBy(() -> Schedule.cosine(0));
        Tensor value = a.value();
        for (Variable unfit : new Variable[] {
            a.detach(), a.exp(), Variable.parameter(value.asReadOnly()), Variable.parameter(value.astype(DType.FLOAT16))
        }) {
            assertThatIllegalArgumentException().isThrownBy(() -> new Optimizer(Map.of("w", unfit), Sgd.of(1)));
        }
    }

    private void setGradients(float first, float second, float third) {
        descent.zeroGrad();
        a.backward(Tensor.of(new float[] {first, second}));
        b.backward(Tensor.of(new float[] {third}));
    }

    private static void follows(UpdateRule rule, String model) {
        Tensor start = Rng.seeded(7).normal(DType.FLOAT32, 37).astype(DType.FLOAT64);
        Tensor expected = NumPy.eval(MODELS + model, start);
        for (DType dtype : new DType[] {DType.FLOAT32, DType.FLOAT64}) {
            Variable w = Variable.parameter(start.astype(dtype));
            Optimizer optimizer = new Optimizer(Map.of("w", w), rule);
            for (int step = 0; step < 20; step++) {
                optimizer.minimize(w.pow(4).sum().divide(4));
            }
            double tolerance = dtype == DType.FLOAT32 ? 2e-6 : 1e-13;
            assertThatTensor(w.value()).as(model).isCloseTo(expected.astype(dtype), tolerance, tolerance);
        }
    }

    private static void factors(Schedule schedule, double... expected) {
        assertThat(LongStream.range(0, expected.length)
                        .mapToDouble(schedule::factor)
                        .toArray())
                .containsExactly(expected, within(1e-15));
    }
}
