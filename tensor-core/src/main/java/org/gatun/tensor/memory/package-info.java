/** Native blocks, their owners and the storages that tensors read and write. */
@NullMarked
package org.gatun.tensor.memory;

import org.jspecify.annotations.NullMarked;
