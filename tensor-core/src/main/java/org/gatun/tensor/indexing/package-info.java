/** Reading and writing through index tensors and masks. */
@NullMarked
package org.gatun.tensor.indexing;

import org.jspecify.annotations.NullMarked;
