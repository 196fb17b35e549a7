/** Tensors made from Java arrays, ranges and patterns. */
@NullMarked
package org.gatun.tensor.op.create;

import org.jspecify.annotations.NullMarked;
