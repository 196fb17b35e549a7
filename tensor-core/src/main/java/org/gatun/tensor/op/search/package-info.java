/** Positions of extremes, binary search, and set functions. */
@NullMarked
package org.gatun.tensor.op.search;

import org.jspecify.annotations.NullMarked;
