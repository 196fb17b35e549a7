/** Whole programs, written as a NumPy user would write them. Their twins are in {@code python/programs}. */
@NullMarked
package org.gatun.bench.programs;

import org.jspecify.annotations.NullMarked;
