/** Conversions and exact arithmetic on single numbers. */
@NullMarked
package org.gatun.tensor.number;

import org.jspecify.annotations.NullMarked;
