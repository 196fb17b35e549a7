/** Elementwise operations and reductions as loops, alone or fused by a formula. */
@NullMarked
package org.gatun.tensor.compile;

import org.jspecify.annotations.NullMarked;
