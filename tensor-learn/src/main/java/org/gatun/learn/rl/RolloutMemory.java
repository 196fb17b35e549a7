package org.gatun.learn.rl;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.gatun.tensor.Tensor;

/** Completed events, in order, waiting to be learned from. */
public final class RolloutMemory {
    private final List<Event> events = new ArrayList<>();

    /** Creates an empty memory. */
    public RolloutMemory() {}

    /** Appends an event, which must have an outcome and the state shape of the others. */
    public void remember(Event event) {
        event.requireOutcome("remember");
        if (!events.isEmpty() && !event.shape.equals(events.getFirst().shape)) {
            throw new IllegalArgumentException("remember: the state has shape %s, the earlier ones %s; reset() first"
                    .formatted(event.shape, events.getFirst().shape));
        }
        events.add(event);
    }

    /** Removes and returns the latest event. */
    public Event pop() {
        requireEvents("pop");
        return events.removeLast();
    }

    /** Forgets every event. */
    public void reset() {
        events.clear();
    }

    /** Returns the number of events. */
    public int size() {
        return events.size();
    }

    /** Batches the events into new tensors. */
    public Rollout toRollout() {
        requireEvents("toRollout");
        int count = size();
        float[][] states = new float[count][];
        float[][] nextStates = new float[count][];
        long[] actions = new long[count];
        float[] logProbabilities = new float[count];
        float[] rewards = new float[count];
        boolean[] terminated = new boolean[count];
        boolean[] truncated = new boolean[count];
        for (int i = 0; i < count; i++) {
            Event event = events.get(i);
            Event.Outcome outcome = event.requireOutcome("toRollout");
            states[i] = event.state;
            actions[i] = event.action();
            logProbabilities[i] = (float) event.logProbability();
            nextStates[i] = outcome.nextState();
            rewards[i] = outcome.reward();
            terminated[i] = outcome.terminated();
            truncated[i] = outcome.truncated();
        }
        long[] shape = Spaces.batchShape(count, events.getFirst().shape);
        return new Rollout(
                Tensor.of(states).reshape(shape),
                Tensor.of(actions),
                Tensor.of(logProbabilities),
                Tensor.of(rewards),
                Tensor.of(nextStates).reshape(shape),
                Tensor.of(terminated),
                Tensor.of(truncated));
    }

    private void requireEvents(String operation) {
        if (events.isEmpty()) {
            throw new NoSuchElementException(operation + ": the memory is empty; check size() first");
        }
    }
}
