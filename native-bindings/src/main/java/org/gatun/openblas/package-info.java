/** Finds, unpacks and loads OpenBLAS. */
@NullMarked
package org.gatun.openblas;

import org.jspecify.annotations.NullMarked;
