/** Pure, allocation-free functions of single elements that {@link java.lang.Math} lacks; generated loops call them. */
@NullMarked
package org.gatun.tensor.scalar;

import org.jspecify.annotations.NullMarked;
