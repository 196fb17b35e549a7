/** The counter-based generator and its distributions. */
@NullMarked
package org.gatun.tensor.op.random;

import org.jspecify.annotations.NullMarked;
