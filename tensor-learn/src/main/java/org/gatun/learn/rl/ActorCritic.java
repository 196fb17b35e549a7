package org.gatun.learn.rl;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gatun.learn.nn.Losses;
import org.gatun.learn.state.RandomStream;
import org.gatun.learn.state.StateDicts;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** The two networks of an agent: how they choose actions, and how PPO updates them from a rollout. */
final class ActorCritic {
    /** A small output gain starts the policy close to uniform. */
    private static final double POLICY_GAIN = 0.01;

    final Network actor;
    final Network critic;
    private final Spaces spaces;
    private final PpoOptions.Values options;
    private final RandomStream random;
    private final Tensor steps = Tensor.zeros(DType.INT64);

    ActorCritic(Spaces spaces, PpoOptions.Values options) {
        Rng rng = Rng.seeded(options.seed);
        this.spaces = spaces;
        this.options = options;
        this.actor = Network.of(options.actor, spaces, spaces.actions(), POLICY_GAIN, rng);
        this.critic = Network.of(options.critic, spaces, 1, 1, rng);
        this.random = RandomStream.spawnedFrom(rng);
    }

    long steps() {
        return steps.getLong();
    }

    long nextSeed() {
        return random.draw(Rng::nextLong);
    }

    /** Samples an action for each of the states that lie end to end in {@code states}. */
    Event[] sample(float[] states) {
        int width = (int) spaces.observation().size();
        int rows = states.length / width;
        try (var _ = Scope.open()) {
            Tensor logP = actor.model().predict(batch(states)).logSoftmax(1);
            Tensor actions = random.draw(rng -> rng.categorical(logP.exp()));
            return IntStream.range(0, rows)
                    .mapToObj(row -> {
                        float[] state = Arrays.copyOfRange(states, row * width, (row + 1) * width);
                        int action = (int) actions.getLong(row);
                        return new Event(spaces.observation(), state, action, logP.getDouble(row, action), null);
                    })
                    .toArray(Event[]::new);
        }
    }

    int best(float[] state) {
        try (var _ = Scope.open()) {
            return (int) actor.model().predict(batch(state)).argmax().getLong();
        }
    }

    /**
     * Learns from the events of {@code environments} environments, interleaved, and empties the memory. An update is
     * many gradient steps, so one that fails part-way is rolled back.
     */
    PpoListener.Update update(RolloutMemory memory, int environments) {
        try (var _ = Scope.open()) {
            Rollout rollout = memory.toRollout();
            memory.reset();
            Map<String, Tensor> state = stateDict();
            Map<String, Tensor> before = new LinkedHashMap<>();
            state.forEach((name, tensor) -> before.put(name, tensor.copy()));
            try {
                return fit(rollout, environments);
            } catch (RuntimeException | Error failure) {
                before.forEach(
                        (name, copy) -> Objects.requireNonNull(state.get(name)).copyFrom(copy));
                throw failure;
            }
        }
    }

    Map<String, Tensor> stateDict() {
        Map<String, Tensor> state = new LinkedHashMap<>();
        StateDicts.putAll(state, "actor", actor.stateDict());
        StateDicts.putAll(state, "critic", critic.stateDict());
        state.put("steps", steps);
        state.put("rng", random.state());
        return state;
    }

    private PpoListener.Update fit(Rollout rollout, int environments) {
        Tensor values = critic.model().predict(rollout.states()).reshape(-1, environments);
        Tensor advantages = options.gae.advantages(
                rollout.rewards().reshape(-1, environments),
                values,
                critic.model().predict(rollout.nextStates()).reshape(-1, environments),
                rollout.terminated().reshape(-1, environments),
                rollout.truncated().reshape(-1, environments));
        Network.Plan plan = new Network.Plan(
                options.epochs, options.learningRateSchedule.factor(steps()), options.maxGradNorm, nextSeed());
        PpoLoss loss = new PpoLoss(
                options.loss.clipRange() * options.clipRangeSchedule.factor(steps()),
                options.loss.valueCoefficient(),
                options.loss.entropyCoefficient());

        // The networks share no weights, so each descends on its own part of the loss, with its own batch size.
        var policyLoss = new DoubleSummaryStatistics();
        var entropy = new DoubleSummaryStatistics();
        var kl = new DoubleSummaryStatistics();
        actor.fit(
                plan,
                (logits, batch) -> {
                    PpoLoss.Actor terms = loss.actor(logits, batch.get(1), batch.get(2), batch.get(3));
                    policyLoss.accept(terms.policyLoss());
                    entropy.accept(terms.entropy());
                    kl.accept(terms.kl());
                    return terms.loss();
                },
                rollout.states(),
                rollout.actions(),
                rollout.logProbabilities(),
                advantages.reshape(-1));
        var valueLoss = new DoubleSummaryStatistics();
        critic.fit(
                plan,
                (estimates, batch) -> {
                    valueLoss.accept(
                            Losses.mse(estimates.detach(), batch.get(1)).item());
                    return loss.critic(estimates, batch.get(1));
                },
                rollout.states(),
                advantages.add(values).reshape(-1, 1));

        steps.setLong(steps() + values.size());
        return new PpoListener.Update(
                steps(), policyLoss.getAverage(), valueLoss.getAverage(), entropy.getAverage(), kl.getAverage());
    }

    private Tensor batch(float[] states) {
        return Tensor.of(states).reshape(spaces.batchShape(-1));
    }
}
