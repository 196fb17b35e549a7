package org.gatun.learn.rl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gatun.learn.checks.Require;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.state.StateDicts;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/**
 * Proximal policy optimisation for discrete actions, driven by {@link #train} or step by step with {@link #act} and
 * {@link #learn}. Its weights belong to the scope in which it was made; it serves one thread at a time. An update that
 * fails, on a NaN loss for instance, throws, drops its rollout and leaves the agent as it was.
 *
 * {@snippet :
 * PpoAgent agent = new PpoAgent(Shape.of(4), 2, PpoOptions.small());
 * agent.train(VectorEnvironment.of(1, CartPoleEnvironment::new), 20_000);
 * double meanReturn = agent.evaluate(new CartPoleEnvironment(), 10, 0);
 * }
 */
public final class PpoAgent {
    private final Spaces spaces;
    private final int rolloutSteps;
    private final ActorCritic networks;
    private final RolloutMemory memory = new RolloutMemory();
    private final double[] episodeReturn = new double[1];
    private PpoListener listener = new PpoListener() {};

    /** Creates an untrained agent for observations of the given shape and {@code actionCount} actions. */
    public PpoAgent(Shape observationShape, int actionCount, PpoOptions options) {
        spaces = Spaces.of("PpoAgent", observationShape, actionCount);
        rolloutSteps = options.values.rolloutSteps;
        networks = new ActorCritic(spaces, options.values);
    }

    /** Reports episodes and updates to {@code listener} from now on. */
    public void setListener(PpoListener listener) {
        this.listener = Objects.requireNonNull(listener, "listener");
    }

    /** Samples an action from the policy. */
    public Decision act(Tensor state) {
        Event event = networks.sample(Spaces.read("act", state, spaces.observation()))[0];
        return new Decision(event.action(), event);
    }

    /** Returns the most probable action. */
    public int bestAction(Tensor state) {
        return networks.best(Spaces.read("bestAction", state, spaces.observation()));
    }

    /**
     * Remembers a completed event, and updates the networks once there is a whole rollout. Events must come from one
     * environment, in order; mark the last one before an early reset as truncated.
     */
    public void learn(Event event) {
        event.requireOutcome("learn");
        if (!event.shape.equals(spaces.observation()) || event.action() >= spaces.actions()) {
            throw new IllegalArgumentException(
                    "learn: the event has a state of shape %s and action %s; this agent takes %s and 0 to %s"
                            .formatted(event.shape, event.action(), spaces.observation(), spaces.actions() - 1));
        }
        learn(new Event[] {event}, memory, episodeReturn, false);
    }

    /**
     * Resets the environments and learns from at most {@code steps} more steps, counted over all of them. The last
     * rollout may be short.
     */
    public void train(VectorEnvironment environments, long steps) {
        spaces.requireSame("train", Spaces.of("train", environments.observationShape(), environments.actionCount()));
        int size = Require.count("train", "the number of environments", environments.size());
        long rounds = Require.atLeast("train", "steps", steps, size) / size;
        Shape batch = Shape.of(spaces.batchShape(size));
        RolloutMemory rollout = new RolloutMemory();
        double[] returns = new double[size];
        float[] states;
        try (var _ = Scope.open()) {
            states = Spaces.read("train", environments.reset(networks.nextSeed()), batch);
        }
        for (long round = 1; round <= rounds; round++) {
            Event[] events = networks.sample(states);
            try (var _ = Scope.open()) {
                VectorStep step = environments.step(
                        Tensor.of(Arrays.stream(events).mapToLong(Event::action).toArray()));
                states = Spaces.read("train", step.observations(), batch);
                complete(events, step, batch);
            }
            learn(events, rollout, returns, round == rounds);
        }
    }

    /** Returns the mean return of {@link #bestAction} over whole episodes, the first of which starts from a seed. */
    public double evaluate(Environment environment, int episodes, long seed) {
        spaces.requireSame("evaluate", Spaces.of("evaluate", environment));
        Require.count("evaluate", "episodes", episodes);
        double total = 0;
        for (int episode = 0; episode < episodes; episode++) {
            int action;
            try (var _ = Scope.open()) {
                action = bestAction(episode == 0 ? environment.reset(seed) : environment.reset());
            }
            while (true) {
                try (var _ = Scope.open()) {
                    Step step = environment.step(action);
                    total += step.reward();
                    if (step.done()) {
                        break;
                    }
                    action = bestAction(step.observation());
                }
            }
        }
        return total / episodes;
    }

    /** Returns the number of environment steps learned from, which is what schedules see. */
    public long steps() {
        return networks.steps();
    }

    /** Returns the events given to {@link #learn} since the last update. */
    public RolloutMemory memory() {
        return memory;
    }

    /** Returns the policy network, from a batch of observations to the logits of the actions. */
    public Layer actor() {
        return networks.actor.model();
    }

    /** Returns the value network, from a batch of observations to values of shape {@code [batch, 1]}. */
    public Layer critic() {
        return networks.critic.model();
    }

    /** Saves both networks, their optimisers, the step count and the random state as safetensors. */
    public void save(Path path) throws IOException {
        StateDicts.save(path, networks.stateDict());
    }

    /** Loads what an agent with the same networks saved, and empties the memory. A misfit changes nothing. */
    public void load(Path path) throws IOException {
        StateDicts.load(path, networks.stateDict(), name -> false);
        memory.reset();
        episodeReturn[0] = 0;
    }

    /** Takes one event from each environment. */
    private void learn(Event[] events, RolloutMemory rollout, double[] returns, boolean last) {
        for (int i = 0; i < events.length; i++) {
            rollout.remember(events[i]);
            Event.Outcome outcome = events[i].requireOutcome("learn");
            returns[i] += outcome.reward();
            if (outcome.terminated() || outcome.truncated()) {
                double finished = returns[i];
                returns[i] = 0;
                listener.onEpisode(steps() + rollout.size(), finished);
            }
        }
        if (last || rollout.size() / events.length >= rolloutSteps) {
            listener.onUpdate(networks.update(rollout, events.length));
        }
    }

    private static void complete(Event[] events, VectorStep step, Shape batch) {
        Spaces.requireShape("train", step.finalObservations(), batch);
        for (Tensor column : List.of(step.rewards(), step.terminated(), step.truncated())) {
            if (column.ndim() != 1 || column.size() != events.length) {
                throw new IllegalArgumentException("train: a step's rewards or flags have shape %s; they must have [%s]"
                        .formatted(column.shape(), events.length));
            }
        }
        for (int i = 0; i < events.length; i++) {
            events[i] = events[i].withOutcome(new Step(
                    step.finalObservations().select(0, i),
                    step.rewards().getDouble(i),
                    step.terminated().getBoolean(i),
                    step.truncated().getBoolean(i)));
        }
    }
}
