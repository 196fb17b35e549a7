/** Tensors as text, in NumPy's format. */
@NullMarked
package org.gatun.tensor.printing;

import org.jspecify.annotations.NullMarked;
