package org.gatun.linalg;

import org.gatun.tensor.Tensor;

/**
 * The eigendecomposition of a square matrix. Both parts are complex, even where all their values are real.
 *
 * @param eigenvalues in no particular order
 * @param eigenvectors columns of length one, one for each eigenvalue
 */
public record Eig(Tensor eigenvalues, Tensor eigenvectors) {}
