package org.gatun.learn.rl;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/** What an environment shows and accepts, with the checks that hold observations to it. */
record Spaces(Shape observation, int actions) {
    static Spaces of(String operation, Environment environment) {
        return of(operation, environment.observationShape(), environment.actionCount());
    }

    static Spaces of(String operation, Shape observation, int actions) {
        Require.atLeast(operation, "the size of an observation", observation.size(), 1);
        return new Spaces(observation, Require.count(operation, "the number of actions", actions));
    }

    static long[] batchShape(long rows, Shape row) {
        return LongStream.concat(LongStream.of(rows), Arrays.stream(row.toArray()))
                .toArray();
    }

    static void requireShape(String operation, Tensor observation, Shape expected) {
        if (!observation.shape().equals(expected)) {
            throw new IllegalArgumentException("%s: the observation has shape %s; it must have shape %s"
                    .formatted(operation, observation.shape(), expected));
        }
    }

    /** Copies observations to the heap, where they outlive the scope of the step. */
    static float[] read(String operation, Tensor observation, Shape expected) {
        requireShape(operation, observation, expected);
        float[] values = observation.toFloatArray();
        for (int i = 0; i < values.length; i++) {
            if (!Float.isFinite(values[i])) {
                throw new IllegalArgumentException("%s: element %s of the observation is %s; it must be a finite float"
                        .formatted(operation, i, values[i]));
            }
        }
        return values;
    }

    long[] batchShape(long rows) {
        return batchShape(rows, observation);
    }

    void requireSame(String operation, Spaces other) {
        if (!equals(other)) {
            throw new IllegalArgumentException(
                    "%s: the environment has observations of shape %s and %s actions; use one with %s and %s"
                            .formatted(operation, other.observation, other.actions, observation, actions));
        }
    }
}
