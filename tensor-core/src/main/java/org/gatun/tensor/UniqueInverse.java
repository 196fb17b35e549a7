package org.gatun.tensor;

/**
 * The result of {@link Tensor#uniqueInverse()}.
 *
 * @param values the distinct elements in ascending order
 * @param inverseIndices for each element of the input, in its shape, its position among the values
 */
public record UniqueInverse(Tensor values, Tensor inverseIndices) {}
