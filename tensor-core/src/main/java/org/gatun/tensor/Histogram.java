package org.gatun.tensor;

/**
 * The result of {@link Tensor#histogram(long)}. A bin includes its left edge, and the last bin its right edge too.
 *
 * @param counts the {@code INT64} count in each bin, or the sum of its weights in their dtype
 * @param edges the bounds of the bins, one more than there are bins
 */
public record Histogram(Tensor counts, Tensor edges) {
    /** Returns the counts as a {@code FLOAT64} probability density, which integrates to one over the bins. */
    public Tensor density() {
        return Scope.compute(() -> {
            Tensor mass = counts.astype(DType.FLOAT64);
            return mass.divide(edges.astype(DType.FLOAT64).diff()).divide(mass.sum());
        });
    }
}
