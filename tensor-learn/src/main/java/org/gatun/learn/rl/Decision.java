package org.gatun.learn.rl;

/**
 * An agent's answer to a state.
 *
 * @param action the action to take
 * @param event the record to complete with {@link Event#withOutcome} and hand to {@link PpoAgent#learn}
 */
public record Decision(int action, Event event) {}
