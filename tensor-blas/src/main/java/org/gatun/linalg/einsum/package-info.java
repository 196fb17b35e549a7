/** Einstein summation, lowered to matrix products. */
@NullMarked
package org.gatun.linalg.einsum;

import org.jspecify.annotations.NullMarked;
