/** Joining, splitting, repeating and rearranging tensors. */
@NullMarked
package org.gatun.tensor.manipulation;

import org.jspecify.annotations.NullMarked;
