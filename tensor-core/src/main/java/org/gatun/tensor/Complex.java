package org.gatun.tensor;

/**
 * One element of a complex tensor.
 *
 * @param real the real part
 * @param imag the imaginary part
 */
public record Complex(double real, double imag) {}
