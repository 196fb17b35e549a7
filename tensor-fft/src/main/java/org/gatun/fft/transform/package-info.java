/** Transforms of a whole tensor along one axis, and the choice of algorithm for each length. */
@NullMarked
package org.gatun.fft.transform;

import org.jspecify.annotations.NullMarked;
