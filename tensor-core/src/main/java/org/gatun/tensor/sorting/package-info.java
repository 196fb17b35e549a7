/** Sorting, the indices that sort, and the largest elements. */
@NullMarked
package org.gatun.tensor.sorting;

import org.jspecify.annotations.NullMarked;
