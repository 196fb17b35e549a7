/** The elementwise operations, each defined once for every dtype. */
@NullMarked
package org.gatun.tensor.op.elementwise;

import org.jspecify.annotations.NullMarked;
