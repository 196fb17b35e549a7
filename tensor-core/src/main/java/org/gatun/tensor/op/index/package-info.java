/** Reading and writing through index tensors and masks. */
@NullMarked
package org.gatun.tensor.op.index;

import org.jspecify.annotations.NullMarked;
