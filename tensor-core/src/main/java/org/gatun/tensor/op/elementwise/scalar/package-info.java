/**
 * The functions that loops call for unusual operands: huge, tiny or not finite.
 * The complex ones have the branch cuts and special cases of C99 and NumPy, and each returns one part of its result, so that no call allocates.
 */
@NullMarked
package org.gatun.tensor.op.elementwise.scalar;

import org.jspecify.annotations.NullMarked;
