/** The stand-in tensors that a formula's lambda is run on, and the passes that they compile to. */
@NullMarked
package org.gatun.tensor.compile.trace;

import org.jspecify.annotations.NullMarked;
