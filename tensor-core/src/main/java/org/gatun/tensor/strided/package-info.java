/** The tensor that holds data, and safe ways to reach its memory. */
@NullMarked
package org.gatun.tensor.strided;

import org.jspecify.annotations.NullMarked;
