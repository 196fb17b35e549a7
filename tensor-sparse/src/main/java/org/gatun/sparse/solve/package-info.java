/** Iterative methods that see a matrix only through its products. */
@NullMarked
package org.gatun.sparse.solve;

import org.jspecify.annotations.NullMarked;
