package org.gatun.linalg;

import org.gatun.tensor.Tensor;

/**
 * A determinant in a form that cannot overflow: {@code sign} times the exponential of {@code logabsdet}.
 *
 * @param sign of magnitude one, or zero for a singular matrix
 * @param logabsdet real; minus infinity for a singular matrix
 */
public record Slogdet(Tensor sign, Tensor logabsdet) {}
