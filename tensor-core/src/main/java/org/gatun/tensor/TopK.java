package org.gatun.tensor;

/**
 * The result of {@link Tensor#topk(long)}.
 *
 * @param values the selected elements, best first
 * @param indices their {@code INT64} positions along the axis
 */
public record TopK(Tensor values, Tensor indices) {}
