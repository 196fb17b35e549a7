/** Matrix products of every dtype, layout and size. */
@NullMarked
package org.gatun.linalg.product;

import org.jspecify.annotations.NullMarked;
