/** Off-heap tensors, their element types and the scopes that own their memory. Start at {@link org.gatun.tensor.Tensor}. */
@NullMarked
package org.gatun.tensor;

import org.jspecify.annotations.NullMarked;
