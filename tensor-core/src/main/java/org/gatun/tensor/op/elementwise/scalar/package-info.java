/** The functions that loops call for each element, having no vector form. */
@NullMarked
package org.gatun.tensor.op.elementwise.scalar;

import org.jspecify.annotations.NullMarked;
