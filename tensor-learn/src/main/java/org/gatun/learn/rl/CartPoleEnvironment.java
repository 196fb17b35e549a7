package org.gatun.learn.rl;

import org.gatun.tensor.Rng;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/**
 * CartPole-v1: push a cart left (0) or right (1) to keep a pole upright, for a reward of 1 a step. The observation is
 * position, velocity, angle and angular velocity. An episode terminates beyond 2.4 m or 12 degrees, and is truncated at
 * 500 steps.
 */
public final class CartPoleEnvironment implements Environment {
    private static final double GRAVITY = 9.8;
    private static final double CART_MASS = 1.0;
    private static final double POLE_MASS = 0.1;
    private static final double TOTAL_MASS = CART_MASS + POLE_MASS;
    private static final double HALF_LENGTH = 0.5;
    private static final double FORCE = 10;
    private static final double SECONDS_PER_STEP = 0.02;
    private static final double START_RANGE = 0.05;
    private static final double MAX_POSITION = 2.4;
    private static final double MAX_ANGLE = Math.toRadians(12);
    private static final int MAX_STEPS = 500;

    private Rng rng = Rng.seeded(0);
    private double position;
    private double velocity;
    private double angle;
    private double angularVelocity;
    private int steps;
    private boolean running;

    /** Creates the environment with the seed 0; it must be reset before the first step. */
    public CartPoleEnvironment() {}

    @Override
    public Shape observationShape() {
        return Shape.of(4);
    }

    @Override
    public int actionCount() {
        return 2;
    }

    @Override
    public Tensor reset(long seed) {
        rng = Rng.seeded(seed);
        return reset();
    }

    @Override
    public Tensor reset() {
        position = nearZero();
        velocity = nearZero();
        angle = nearZero();
        angularVelocity = nearZero();
        steps = 0;
        running = true;
        return observation();
    }

    @Override
    public Step step(int action) {
        if (action != 0 && action != 1) {
            throw new IndexOutOfBoundsException("step: action " + action + " is out of range; use 0 or 1");
        }
        if (!running) {
            throw new IllegalStateException("step: no episode is running; call reset() first");
        }
        push(action == 1 ? FORCE : -FORCE);
        steps++;
        boolean fell = Math.abs(position) > MAX_POSITION || Math.abs(angle) > MAX_ANGLE;
        Step step = new Step(observation(), 1, fell, steps >= MAX_STEPS);
        running = !step.done();
        return step;
    }

    /** One explicit Euler step. StrictMath gives the same bits on every machine, which chaos would otherwise amplify. */
    private void push(double force) {
        double sin = StrictMath.sin(angle);
        double cos = StrictMath.cos(angle);
        double drive = (force + POLE_MASS * HALF_LENGTH * angularVelocity * angularVelocity * sin) / TOTAL_MASS;
        double angularAcceleration =
                (GRAVITY * sin - cos * drive) / (HALF_LENGTH * (4.0 / 3 - POLE_MASS * cos * cos / TOTAL_MASS));
        double acceleration = drive - POLE_MASS * HALF_LENGTH * angularAcceleration * cos / TOTAL_MASS;
        position += SECONDS_PER_STEP * velocity;
        velocity += SECONDS_PER_STEP * acceleration;
        angle += SECONDS_PER_STEP * angularVelocity;
        angularVelocity += SECONDS_PER_STEP * angularAcceleration;
    }

    private double nearZero() {
        return START_RANGE * (2 * rng.nextDouble() - 1);
    }

    private Tensor observation() {
        return Tensor.of(new float[] {(float) position, (float) velocity, (float) angle, (float) angularVelocity});
    }
}
