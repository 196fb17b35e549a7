/** Joining, splitting, repeating and rearranging tensors. */
@NullMarked
package org.gatun.tensor.op.arrange;

import org.jspecify.annotations.NullMarked;
