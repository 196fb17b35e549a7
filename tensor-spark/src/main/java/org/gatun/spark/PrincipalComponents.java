package org.gatun.spark;

import org.gatun.tensor.Tensor;

/**
 * The leading principal components of a distributed matrix whose rows are samples.
 *
 * @param mean the mean row
 * @param components one unit row for each component, with its entry of largest magnitude positive
 * @param singularValues those of the centred matrix, in descending order
 * @param explainedVariance the sample variance along each component
 * @param explainedVarianceRatio each component's share of the total variance
 */
public record PrincipalComponents(
        Tensor mean,
        Tensor components,
        Tensor singularValues,
        Tensor explainedVariance,
        Tensor explainedVarianceRatio) {
    /** Returns the coordinates of each row of {@code samples} along the components. */
    public DistributedTensor transform(DistributedTensor samples) {
        return samples.subtract(mean).matmul(components.transpose());
    }
}
