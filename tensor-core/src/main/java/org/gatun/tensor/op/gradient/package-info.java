/** What the derivatives of several families of operation share. */
@NullMarked
package org.gatun.tensor.op.gradient;

import org.jspecify.annotations.NullMarked;
