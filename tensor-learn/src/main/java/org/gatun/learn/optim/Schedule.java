package org.gatun.learn.optim;

import org.gatun.learn.checks.Require;

/**
 * A factor on a base value, usually the learning rate, as a function of the steps taken. It holds no state, so it
 * resumes with the step count.
 *
 * {@snippet :
 * optimizer.setSchedule(Schedule.cosine(10_000).afterWarmup(100));
 * }
 */
@FunctionalInterface
public interface Schedule {
    /** Returns the factor to use once {@code steps} steps have been taken. */
    double factor(long steps);

    /** Returns the factor 1 throughout. */
    static Schedule constant() {
        return steps -> 1;
    }

    /** Moves evenly from {@code start} to {@code end} over {@code duration} steps, and stays there. */
    static Schedule linear(double start, double end, long duration) {
        Require.nonNegative("Schedule.linear", "start", start);
        Require.nonNegative("Schedule.linear", "end", end);
        Require.atLeast("Schedule.linear", "duration", duration, 1);
        return steps -> start + (end - start) * Math.min(1, (double) steps / duration);
    }

    /** Falls from 1 to 0 along half a cosine over {@code duration} steps, and stays there. */
    static Schedule cosine(long duration) {
        Require.atLeast("Schedule.cosine", "duration", duration, 1);
        return steps -> (1 + StrictMath.cos(Math.PI * Math.min(1, (double) steps / duration))) / 2;
    }

    /** Multiplies by {@code gamma} after every {@code period} steps. */
    static Schedule step(long period, double gamma) {
        Require.atLeast("Schedule.step", "period", period, 1);
        Require.fraction("Schedule.step", "gamma", gamma);
        return steps -> StrictMath.pow(gamma, (double) Math.floorDiv(steps, period));
    }

    /** Multiplies by {@code gamma} after every step. */
    static Schedule exponential(double gamma) {
        return step(1, Require.fraction("Schedule.exponential", "gamma", gamma));
    }

    /** Rises evenly to this schedule's first factor over {@code duration} steps, then follows it from its start. */
    default Schedule afterWarmup(long duration) {
        Require.atLeast("Schedule.afterWarmup", "duration", duration, 0);
        return steps -> steps < duration ? factor(0) * (steps + 1) / duration : factor(steps - duration);
    }
}
