package org.gatun.linalg;

import org.gatun.tensor.Tensor;

/**
 * The answer to a least-squares problem.
 *
 * @param solution the {@code x} of least norm among those that minimise the norm of {@code b - a x}
 * @param residuals the squared norm of {@code b - a x} for each column of {@code b}, whatever the rank
 * @param rank the number of singular values that counted, as {@code INT64}
 * @param singularValues those of {@code a}, descending
 */
public record Lstsq(Tensor solution, Tensor residuals, Tensor rank, Tensor singularValues) {}
