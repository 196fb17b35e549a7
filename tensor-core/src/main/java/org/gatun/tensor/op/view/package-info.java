/** The operations that give another layout of the same storage. */
@NullMarked
package org.gatun.tensor.op.view;

import org.jspecify.annotations.NullMarked;
