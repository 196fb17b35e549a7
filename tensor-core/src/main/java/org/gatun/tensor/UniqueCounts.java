package org.gatun.tensor;

/**
 * The result of {@link Tensor#uniqueCounts()}.
 *
 * @param values the distinct elements in ascending order
 * @param counts how often each of the values occurs
 */
public record UniqueCounts(Tensor values, Tensor counts) {}
