/** Positions of extremes, binary search, and set functions. */
@NullMarked
package org.gatun.tensor.searching;

import org.jspecify.annotations.NullMarked;
