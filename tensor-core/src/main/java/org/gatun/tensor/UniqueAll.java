package org.gatun.tensor;

/**
 * The result of {@link Tensor#uniqueAll()}.
 *
 * @param values the distinct elements in ascending order
 * @param indices where each of the values first occurs in the flattened input
 * @param inverseIndices for each element of the input, in its shape, its position among the values
 * @param counts how often each of the values occurs
 */
public record UniqueAll(Tensor values, Tensor indices, Tensor inverseIndices, Tensor counts) {}
