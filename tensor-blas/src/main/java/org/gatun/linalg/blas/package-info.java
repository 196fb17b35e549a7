/** Checked calls of BLAS and LAPACK, each on a stack and at a concurrency that OpenBLAS survives. */
@NullMarked
package org.gatun.linalg.blas;

import org.jspecify.annotations.NullMarked;
