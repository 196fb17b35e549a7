package org.gatun.learn.rl;

import java.util.Optional;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * An action taken in a state and, once {@link #withOutcome} has added it, what came of it. An event is immutable and
 * holds no native memory, so it outlives the scope of its step.
 */
public final class Event {
    /** What an action led to. */
    record Outcome(float[] nextState, float reward, boolean terminated, boolean truncated) {}

    final Shape shape;
    final float[] state;
    private final int action;
    private final double logProbability;
    private final @Nullable Outcome outcome;

    Event(Shape shape, float[] state, int action, double logProbability, @Nullable Outcome outcome) {
        this.shape = shape;
        this.state = state;
        this.action = action;
        this.logProbability = logProbability;
        this.outcome = outcome;
    }

    /** Records an action chosen by a policy of your own, which gave it the stated log-probability. */
    public static Event of(Tensor state, int action, double logProbability) {
        Require.atLeast("Event", "action", action, 0);
        if (!Double.isFinite(logProbability) || logProbability > 0) {
            throw new IllegalArgumentException(
                    "Event: the log-probability is " + logProbability + "; it must be finite and at most 0");
        }
        return new Event(state.shape(), Spaces.read("Event", state, state.shape()), action, logProbability, null);
    }

    /** Returns this event completed by the environment's answer. */
    public Event withOutcome(Step step) {
        float[] next = Spaces.read("withOutcome", step.observation(), shape);
        if (!Float.isFinite((float) step.reward())) {
            throw new IllegalArgumentException("Event: the reward is " + step.reward() + "; it must be a finite float");
        }
        Outcome reached = new Outcome(next, (float) step.reward(), step.terminated(), step.truncated());
        return new Event(shape, state, action, logProbability, reached);
    }

    /** Returns a {@code FLOAT32} copy of the state acted in. */
    public Tensor state() {
        return Tensor.of(state).reshape(shape.toArray());
    }

    /** Returns the action. */
    public int action() {
        return action;
    }

    /** Returns the logarithm of the probability with which the policy chose the action. */
    public double logProbability() {
        return logProbability;
    }

    /** Returns a copy of what the action led to, or nothing before {@link #withOutcome}. */
    public Optional<Step> outcome() {
        return Optional.ofNullable(outcome)
                .map(o ->
                        new Step(Tensor.of(o.nextState).reshape(shape.toArray()), o.reward, o.terminated, o.truncated));
    }

    Outcome requireOutcome(String operation) {
        if (outcome == null) {
            throw new IllegalArgumentException(
                    operation + ": the event has no outcome; pass event.withOutcome(environment.step(action))");
        }
        return outcome;
    }
}
