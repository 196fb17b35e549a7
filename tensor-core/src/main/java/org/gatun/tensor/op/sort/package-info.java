/** Sorting, the indices that sort, and the largest elements. */
@NullMarked
package org.gatun.tensor.op.sort;

import org.jspecify.annotations.NullMarked;
