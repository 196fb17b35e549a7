/** Tensors made from Java arrays, ranges and patterns. */
@NullMarked
package org.gatun.tensor.creation;

import org.jspecify.annotations.NullMarked;
