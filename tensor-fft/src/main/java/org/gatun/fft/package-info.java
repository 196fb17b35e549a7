/** Discrete Fourier transforms with NumPy's names and results; start at {@link org.gatun.fft.Fft}. */
@NullMarked
package org.gatun.fft;

import org.jspecify.annotations.NullMarked;
