package org.gatun.spark;

import org.gatun.tensor.Tensor;

/**
 * The thin singular value decomposition of a distributed matrix.
 *
 * @param u the left singular vectors as columns, computed only when they are used
 * @param s the singular values in descending order
 * @param vh the right singular vectors as rows
 */
public record DistributedSvd(DistributedTensor u, Tensor s, Tensor vh) {}
