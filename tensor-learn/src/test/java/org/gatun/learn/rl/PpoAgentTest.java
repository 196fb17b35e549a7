package org.gatun.learn.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gatun.io.Safetensors;
import org.gatun.learn.autograd.Autograd;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.optim.Adam;
import org.gatun.learn.optim.Schedule;
import org.gatun.learn.optim.Sgd;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PpoAgentTest {
    private static final PpoOptions SHORT =
            PpoOptions.small().withRolloutSteps(20).withEpochs(2);

    @TempDir
    Path directory;

    private final List<Double> returns = new ArrayList<>();
    private final List<PpoListener.Update> updates = new ArrayList<>();

    @Test
    void theSmallPresetLearnsCartPoleStepByStepInFlatMemory() {
        try (Scope scope = Scope.open().limit(1 << 20)) {
            PpoAgent agent = listenedTo(agent(PpoOptions.small()));
            long before = scope.liveBytes();
            drive(agent, 10_000);
            assertThat(scope.liveBytes()).isEqualTo(before);
            assertThat(returns.subList(0, 10)).allMatch(untrained -> untrained < 100);
            assertThat(agent.evaluate(new CartPoleEnvironment(), 10, 1)).isGreaterThan(195);
        }
    }

    @Test
    void theSmallPresetHasTwoHiddenLayersOf24AndBatchesOf20() {
        PpoAgent agent = agent(PpoOptions.small());
        assertThat(shapes(agent.actor())).isEqualTo("[[24, 4], [24], [24, 24], [24], [2, 24], [2]]");
        assertThat(shapes(agent.critic())).isEqualTo("[[24, 4], [24], [24, 24], [24], [1, 24], [1]]");
        assertThat(PpoOptions.small().values.actor.batchSize()).isEqualTo(20);
        assertThat(PpoOptions.small().values.critic.batchSize()).isEqualTo(20);
    }

    @Test
    void eachNetworkHasItsOwnLayersOptimiserAndBatchSize() {
        List<Long> actorBatches = new ArrayList<>();
        List<Long> criticBatches = new ArrayList<>();
        PpoAgent agent = agent(SHORT.withEpochs(1)
                .withActor(new NetworkOptions(recording(actorBatches), Sgd.of(0), 8))
                .withCritic(new NetworkOptions(recording(criticBatches), Adam.of(0.1), 15)));
        float[] actor = weights(agent.actor());
        float[] critic = weights(agent.critic());
        drive(agent, 20);
        assertThat(actorBatches).containsExactly(8L, 8L, 4L);
        assertThat(criticBatches).containsExactly(15L, 5L);
        assertThat(weights(agent.actor())).isEqualTo(actor);
        assertThat(weights(agent.critic())).isNotEqualTo(critic);
    }

    /** Every step is truncated with reward 1, so V = 1 + V / 2 with bootstrapping, and 1 if it were a termination. */
    @Test
    void theCriticBootstrapsThroughTruncation() {
        PpoAgent agent = new PpoAgent(Shape.of(1), 2, SHORT.withEpochs(20).withGae(new Gae(0.5, 0.9)));
        Tensor state = Tensor.ones(DType.FLOAT32, 1);
        for (boolean terminated : new boolean[] {false, true}) {
            for (int i = 0; i < 600; i++) {
                agent.learn(agent.act(state).event().withOutcome(new Step(state, 1, terminated, true)));
            }
            assertThat(agent.critic().predict(state.reshape(1, 1)).getDouble(0, 0))
                    .isCloseTo(terminated ? 1 : 2, within(0.05));
        }
    }

    @Test
    void trainStaysWithinItsStepsAndReportsEverything() {
        PpoAgent agent = listenedTo(new PpoAgent(Shape.of(1), 2, SHORT.withEpochs(10)));
        agent.train(VectorEnvironment.of(3, () -> new Corridor(4)), 1000);
        assertThat(agent.steps()).isEqualTo(999);
        assertThat(updates).hasSize(17).allMatch(u -> u.kl() > 0 && u.valueLoss() > 0 && u.policyLoss() != 0);
        assertThat(updates.getFirst().steps()).isEqualTo(60);
        assertThat(updates.getFirst().entropy()).isCloseTo(Math.log(2), within(0.02));
        assertThat(updates.getLast().entropy()).isLessThan(0.4);
        assertThat(returns).containsOnly(0.0, 1.0, 2.0, 3.0, 4.0);
        assertThat(agent.evaluate(new Corridor(4), 3, 0)).isEqualTo(4);
    }

    @Test
    void schedulesFollowTheEnvironmentSteps() {
        PpoAgent frozen = train(agent(SHORT.withLearningRateSchedule(Schedule.linear(1, 0, 40))), 40);
        float[] before = weights(frozen.actor());
        assertThat(weights(train(frozen, 40).actor())).isEqualTo(before);
        assertThat(weights(train(agent(SHORT.withClipRangeSchedule(steps -> 0)), 40)
                        .actor()))
                .isNotEqualTo(before)
                .isNotEqualTo(weights(agent(SHORT).actor()));
    }

    @Test
    void aSeedRepeatsExactlyAndASavedAgentResumesExactly() throws IOException {
        Path file = directory.resolve("agent.safetensors");
        PpoAgent original = train(agent(SHORT), 200);
        assertThat(state(train(agent(SHORT), 200))).isEqualTo(state(original));
        assertThat(weights(train(agent(SHORT.withSeed(1)), 200).actor())).isNotEqualTo(weights(original.actor()));
        original.save(file);
        PpoAgent resumed = agent(SHORT.withSeed(1));
        resumed.load(file);
        assertThat(state(train(resumed, 200))).isEqualTo(state(train(original, 200)));
    }

    /** The file holds the small preset after 30,000 steps of CartPole, as version 0.1.0 wrote it. Never rewrite it. */
    @Test
    void anAgentOfTheFirstReleaseOpensWhole() throws IOException {
        PpoAgent agent = agent(PpoOptions.small());
        Path stored = Project.root().resolve("tensor-learn/src/test/resources/agent-0.1.0.safetensors");
        agent.load(stored);
        Map<String, Tensor> held = Safetensors.read(new ByteArrayInputStream(state(agent)));
        Safetensors.read(stored)
                .forEach((name, tensor) ->
                        assertThatTensor(held.get(name)).as(name).isExactly(tensor));
        assertThat(agent.steps()).isEqualTo(30_000);
        assertThat(agent.evaluate(new CartPoleEnvironment(), 3, 0)).isEqualTo(500);
    }

    @Test
    void anUpdateThatFailsInTheCriticRollsBackTheActorToo() throws IOException {
        LayerBuilder failsInTraining = (shape, rng) -> x -> Autograd.isGradEnabled() ? x.multiply(Double.NaN) : x;
        PpoAgent agent = agent(SHORT.withCritic(new NetworkOptions(failsInTraining, Adam.of(0.1), 20)));
        drive(agent, 19);
        Event last = agent.memory().pop();
        agent.learn(last);
        byte[] before = state(agent);
        assertThatThrownBy(() -> agent.learn(last))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("the loss is NaN");
        assertThat(state(agent)).isEqualTo(before);
        assertThat(agent.memory().size()).isZero();
    }

    @Test
    void badInputIsExplainedAndChangesNothing() throws IOException {
        PpoAgent agent = agent(SHORT);
        byte[] before = state(agent);
        Tensor state = Tensor.zeros(DType.FLOAT32, 4);
        Step step = new Step(state, 1, false, false);
        Path other = directory.resolve("other.safetensors");
        agent(PpoOptions.defaults()).save(other);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.act(state.reshape(1, 4)))
                .withMessageContainingAll("act", "[1, 4]", "[4]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.bestAction(state.add(Double.NaN)))
                .withMessageContaining("NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.learn(Event.of(state, 2, -1).withOutcome(step)))
                .withMessageContaining("action 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.train(VectorEnvironment.of(1, () -> new Corridor(2)), 100))
                .withMessageContainingAll("[1]", "[4]");
        assertThatIllegalArgumentException().isThrownBy(() -> train(agent, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> agent.load(other)).withMessageContaining("[64, 4]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent(SHORT.withActor(new NetworkOptions((s, r) -> x -> x.sum(), Sgd.of(1), 1))))
                .withMessageContaining("[batch, features]");
        assertThat(state(agent)).isEqualTo(before);
    }

    private static PpoAgent agent(PpoOptions options) {
        return new PpoAgent(Shape.of(4), 2, options);
    }

    private static PpoAgent train(PpoAgent agent, long steps) {
        agent.train(VectorEnvironment.of(2, CartPoleEnvironment::new), steps);
        return agent;
    }

    private static void drive(PpoAgent agent, int steps) {
        Environment environment = new CartPoleEnvironment();
        float[] state = null;
        for (int i = 0; i < steps; i++) {
            try (var _ = Scope.open()) {
                Decision decision = agent.act(state == null ? environment.reset() : Tensor.of(state));
                Step step = environment.step(decision.action());
                agent.learn(decision.event().withOutcome(step));
                state = step.done() ? null : step.observation().toFloatArray();
            }
        }
    }

    private PpoAgent listenedTo(PpoAgent agent) {
        agent.setListener(new PpoListener() {
            @Override
            public void onEpisode(long steps, double episodeReturn) {
                returns.add(episodeReturn);
            }

            @Override
            public void onUpdate(Update update) {
                updates.add(update);
            }
        });
        return agent;
    }

    private static LayerBuilder recording(List<Long> batchSizes) {
        return (shape, rng) -> x -> {
            if (Autograd.isGradEnabled()) {
                batchSizes.add(x.value().size(0));
            }
            return x;
        };
    }

    private byte[] state(PpoAgent agent) throws IOException {
        Path file = directory.resolve("state.safetensors");
        agent.save(file);
        return Files.readAllBytes(file);
    }

    private static float[] weights(Layer network) {
        return Tensor.concat(network.stateDict().values().stream()
                        .map(Tensor::flatten)
                        .toList())
                .toFloatArray();
    }

    private static String shapes(Layer network) {
        return network.stateDict().values().stream().map(Tensor::shape).toList().toString();
    }
}
