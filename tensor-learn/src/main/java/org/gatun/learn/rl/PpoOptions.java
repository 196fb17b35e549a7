package org.gatun.learn.rl;

import java.util.Objects;
import java.util.function.Consumer;
import org.gatun.learn.checks.Require;
import org.gatun.learn.optim.Adam;
import org.gatun.learn.optim.Schedule;

/**
 * The immutable settings of a {@link PpoAgent}.
 *
 * {@snippet :
 * PpoOptions options = PpoOptions.small().withGae(new Gae(0.98, 0.8)).withSeed(7);
 * }
 */
public final class PpoOptions {
    /** Written only before the options that hold it are constructed. */
    static final class Values implements Cloneable {
        NetworkOptions actor =
                new NetworkOptions(LayerBuilder.tanh(64, 64), Adam.of(3e-4).withEpsilon(1e-5), 64);
        NetworkOptions critic = actor;
        int rolloutSteps = 2048;
        int epochs = 10;
        Gae gae = Gae.defaults();
        PpoLoss loss = PpoLoss.defaults();
        double maxGradNorm = 0.5;
        Schedule learningRateSchedule = Schedule.constant();
        Schedule clipRangeSchedule = Schedule.constant();
        long seed = 0;

        @Override
        public Values clone() {
            try {
                return (Values) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    final Values values;

    private PpoOptions(Values values) {
        this.values = values;
    }

    /** Returns two tanh layers of 64, Adam at 3e-4, batches of 64, rollouts of 2048 steps and 10 epochs. */
    public static PpoOptions defaults() {
        return new PpoOptions(new Values());
    }

    /** Returns two tanh layers of 24, Adam at 1e-3, batches of 20, rollouts of 400 steps and 10 epochs. */
    public static PpoOptions small() {
        NetworkOptions network =
                new NetworkOptions(LayerBuilder.tanh(24, 24), Adam.of(1e-3).withEpsilon(1e-5), 20);
        return defaults().withActor(network).withCritic(network).withRolloutSteps(400);
    }

    /** Returns these options with another policy network. */
    public PpoOptions withActor(NetworkOptions actor) {
        return with(v -> v.actor = Objects.requireNonNull(actor, "actor"));
    }

    /** Returns these options with another value network. */
    public PpoOptions withCritic(NetworkOptions critic) {
        return with(v -> v.critic = Objects.requireNonNull(critic, "critic"));
    }

    /** Returns these options with the steps that each environment takes between updates. */
    public PpoOptions withRolloutSteps(int rolloutSteps) {
        return with(v -> v.rolloutSteps = Require.count("PpoOptions", "rolloutSteps", rolloutSteps));
    }

    /** Returns these options with the passes that an update makes over its rollout. */
    public PpoOptions withEpochs(int epochs) {
        return with(v -> v.epochs = Require.count("PpoOptions", "epochs", epochs));
    }

    /** Returns these options with another discount and λ. */
    public PpoOptions withGae(Gae gae) {
        return with(v -> v.gae = Objects.requireNonNull(gae, "gae"));
    }

    /** Returns these options with another clip range and other coefficients. */
    public PpoOptions withLoss(PpoLoss loss) {
        return with(v -> v.loss = Objects.requireNonNull(loss, "loss"));
    }

    /** Returns these options with the norm to which each network's gradient is clipped. */
    public PpoOptions withMaxGradNorm(double maxGradNorm) {
        return with(v -> v.maxGradNorm = Require.positive("PpoOptions", "maxGradNorm", maxGradNorm));
    }

    /** Returns these options with a factor on both learning rates, by environment steps learned from. */
    public PpoOptions withLearningRateSchedule(Schedule learningRateSchedule) {
        return with(v -> v.learningRateSchedule = Objects.requireNonNull(learningRateSchedule, "learningRateSchedule"));
    }

    /** Returns these options with a factor on the clip range, by environment steps learned from. */
    public PpoOptions withClipRangeSchedule(Schedule clipRangeSchedule) {
        return with(v -> v.clipRangeSchedule = Objects.requireNonNull(clipRangeSchedule, "clipRangeSchedule"));
    }

    /** Returns these options with the seed of the weights, the actions, the shuffling and the training environments. */
    public PpoOptions withSeed(long seed) {
        return with(v -> v.seed = seed);
    }

    private PpoOptions with(Consumer<Values> change) {
        Values changed = values.clone();
        change.accept(changed);
        return new PpoOptions(changed);
    }
}
