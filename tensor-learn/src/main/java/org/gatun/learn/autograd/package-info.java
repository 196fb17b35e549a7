/** Reverse-mode automatic differentiation over tensors. */
@NullMarked
package org.gatun.learn.autograd;

import org.jspecify.annotations.NullMarked;
