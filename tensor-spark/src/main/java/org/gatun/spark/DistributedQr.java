package org.gatun.spark;

import org.gatun.tensor.Tensor;

/**
 * The thin QR decomposition of a distributed matrix.
 *
 * @param q the orthonormal columns, computed only when they are used
 * @param r the upper triangle, whose diagonal is not negative
 */
public record DistributedQr(DistributedTensor q, Tensor r) {}
