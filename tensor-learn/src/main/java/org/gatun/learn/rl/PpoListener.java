package org.gatun.learn.rl;

/** Follows an agent's training, on the thread that trains it. */
public interface PpoListener {
    /**
     * One update, as means over its gradient steps.
     *
     * @param steps the environment steps learned from so far
     * @param policyLoss the negated clipped objective
     * @param valueLoss the critic's mean squared error
     * @param entropy the policy's entropy, in nats
     * @param kl the estimated divergence from the policy that acted
     */
    record Update(long steps, double policyLoss, double valueLoss, double entropy, double kl) {}

    /** Receives the undiscounted return of an episode that ended after {@code steps} environment steps in all. */
    default void onEpisode(long steps, double episodeReturn) {}

    /** Receives the figures of an update that has just finished. */
    default void onUpdate(Update update) {}
}
