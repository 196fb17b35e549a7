package org.gatun.learn.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.NoSuchElementException;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class RolloutMemoryTest {
    private final RolloutMemory memory = new RolloutMemory();

    @Test
    void eventsOutliveTheirScopeAndBatchIntoTensors() {
        memory.remember(event(0));
        memory.remember(event(1));
        Rollout rollout = memory.toRollout();
        assertThatTensor(rollout.states()).hasShape(2, 1, 2).hasValues(0, 1, 1, 2);
        assertThatTensor(rollout.nextStates()).hasShape(2, 1, 2).hasValues(0, 10, 10, 20);
        assertThatTensor(rollout.actions()).hasDtype(DType.INT64).hasValues(0, 1);
        assertThatTensor(rollout.logProbabilities()).hasValues(-1, -2);
        assertThatTensor(rollout.rewards()).hasValues(0.5, 1.5);
        assertThat(rollout.terminated().toBooleanArray()).containsExactly(true, false);
        assertThat(rollout.truncated().toBooleanArray()).containsExactly(false, true);
    }

    @Test
    void popTakesTheLatestAndResetEmpties() {
        memory.remember(event(0));
        memory.remember(event(1));
        Event latest = memory.pop();
        assertThatTensor(latest.state()).hasShape(1, 2).hasValues(1, 2);
        assertThatTensor(latest.outcome().orElseThrow().observation()).hasValues(10, 20);
        assertThat(memory.size()).isOne();
        memory.reset();
        assertThatThrownBy(memory::pop).isInstanceOf(NoSuchElementException.class);
        assertThatThrownBy(memory::toRollout).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void incompleteAndMisshapenEventsAreRefused() {
        memory.remember(event(0));
        Event open = Event.of(Tensor.arange(3), 0, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> memory.remember(open))
                .withMessageContaining("withOutcome");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> memory.remember(open.withOutcome(new Step(Tensor.arange(3), 0, false, false))))
                .withMessageContainingAll("[3]", "[1, 2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open.withOutcome(new Step(Tensor.arange(3), Double.NaN, false, false)))
                .withMessageContaining("reward is NaN");
        assertThatIllegalArgumentException().isThrownBy(() -> Event.of(Tensor.arange(3), 0, 0.5));
        assertThat(memory.size()).isOne();
    }

    private static Event event(int n) {
        try (var _ = Scope.open()) {
            Tensor state = Tensor.arange(n, n + 2).reshape(1, 2);
            return Event.of(state, n, -1 - n).withOutcome(new Step(state.multiply(10), n + 0.5, n == 0, n == 1));
        }
    }
}
