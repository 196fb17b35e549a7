/** Shapes, strides and offsets: the arithmetic of views, which touches no storage. */
@NullMarked
package org.gatun.tensor.layout;

import org.jspecify.annotations.NullMarked;
