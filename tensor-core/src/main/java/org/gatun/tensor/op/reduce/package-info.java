/** Reductions, and the statistics that are made of several. */
@NullMarked
package org.gatun.tensor.op.reduce;

import org.jspecify.annotations.NullMarked;
