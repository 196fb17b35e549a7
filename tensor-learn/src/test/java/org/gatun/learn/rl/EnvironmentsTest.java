package org.gatun.learn.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;

class EnvironmentsTest {
    private final Environment cartPole = new CartPoleEnvironment();

    /** The model solves Lagrange's two coupled equations for a uniform rod, not the closed form under test. */
    @Test
    void cartPoleFollowsTheEquationsOfMotion() {
        Tensor start = cartPole.reset(1);
        long[] actions = {1, 1, 0, 1, 0, 0, 0, 1, 1, 0};
        Tensor state = start;
        for (long action : actions) {
            state = cartPole.step((int) action).observation();
        }
        Tensor expected = NumPy.eval("""
                s = a.astype(float)
                for action in b:
                    x, v, t, w = s
                    mass = [[1.1, 0.05 * np.cos(t)], [0.05 * np.cos(t), 4 / 3 * 0.1 * 0.5 ** 2]]
                    forces = [20 * action - 10 + 0.05 * w * w * np.sin(t), 0.05 * 9.8 * np.sin(t)]
                    dv, dw = np.linalg.solve(mass, forces)
                    s = s + 0.02 * np.array([v, dv, w, dw])
                s.astype(np.float32)
                """, start, actions);
        assertThatTensor(state).isCloseTo(expected, 1e-6, 1e-7);
    }

    @Test
    void startsFillTheirRangeAndRepeatWithTheSeed() {
        Tensor starts = Tensor.stack(Stream.generate(cartPole::reset).limit(500).toList());
        assertThat(starts.max(0).doubleStream()).allMatch(most -> most > 0.048 && most <= 0.05f);
        assertThat(starts.min(0).doubleStream()).allMatch(least -> least < -0.048 && least >= -0.05f);
        assertThatTensor(cartPole.reset(3)).isExactly(new CartPoleEnvironment().reset(3));
    }

    @Test
    void anEpisodeTerminatesAtTheFirstStepPastALimit() {
        endsPast(2, Math.toRadians(12), episode(state -> 1));
        // Holding the pole at a slant drives the cart off the track.
        endsPast(0, 2.4, episode(state -> state[2] - 0.05 + 0.3 * state[3] > 0 ? 1 : 0));
    }

    @Test
    void aBalancedPoleIsTruncatedAtFiveHundredSteps() {
        List<Step> steps = episode(state -> 0.03 * state[0] + 0.1 * state[1] + state[2] + 0.3 * state[3] > 0 ? 1 : 0);
        assertThat(steps).hasSize(500).allMatch(step -> step.reward() == 1 && !step.terminated());
        assertThatIllegalStateException().isThrownBy(() -> cartPole.step(0)).withMessageContaining("reset");
    }

    @Test
    void aBatchResetsEachEnvironmentAndKeepsItsFinalObservation() {
        VectorEnvironment batch = VectorEnvironment.of(2, () -> new Corridor(2));
        assertThatTensor(batch.reset(0)).hasShape(2, 1).hasValues(0, 0);
        VectorStep first = batch.step(Tensor.of(new long[] {0, 1}));
        assertThatTensor(first.observations()).hasValues(0, 1);
        assertThatTensor(first.finalObservations()).hasValues(1, 1);
        assertThatTensor(first.rewards()).hasValues(0, 1);
        assertThat(first.terminated().toBooleanArray()).containsExactly(true, false);
        VectorStep second = batch.step(Tensor.of(new long[] {1, 1}));
        assertThatTensor(second.observations()).hasValues(1, 0);
        assertThatTensor(second.finalObservations()).hasValues(1, 2);
        assertThat(second.truncated().toBooleanArray()).containsExactly(false, true);
        assertThat(second.terminated().toBooleanArray()).containsOnly(false);
    }

    @Test
    void theEnvironmentsOfABatchStartApart() {
        Tensor starts = VectorEnvironment.of(3, CartPoleEnvironment::new).reset(0);
        assertThat(starts.toFloatArray()).doesNotHaveDuplicates();
    }

    @Test
    void badActionsMoveNoEnvironment() {
        VectorEnvironment batch = VectorEnvironment.of(2, () -> new Corridor(5));
        batch.reset(0);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> batch.step(Tensor.of(new long[] {1, 2})));
        assertThatIllegalArgumentException().isThrownBy(() -> batch.step(Tensor.ones(DType.INT64, 3)));
        assertThatTensor(batch.step(Tensor.ones(DType.INT32, 2)).observations()).hasValues(1, 1);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> cartPole.step(2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VectorEnvironment.of(2, () -> cartPole))
                .withMessageContaining("twice");
    }

    private List<Step> episode(ToIntFunction<double[]> policy) {
        List<Step> steps = new ArrayList<>();
        Tensor state = cartPole.reset(2);
        do {
            steps.add(cartPole.step(policy.applyAsInt(state.toDoubleArray())));
            state = steps.getLast().observation();
        } while (!steps.getLast().done());
        return steps;
    }

    private static void endsPast(int element, double limit, List<Step> steps) {
        assertThat(steps.getLast().terminated()).isTrue();
        assertThat(Math.abs(steps.getLast().observation().getDouble(element))).isGreaterThan(limit);
        assertThat(Math.abs(steps.get(steps.size() - 2).observation().getDouble(element)))
                .isLessThanOrEqualTo(limit);
    }
}
