/** Sparse matrices, their solvers and their files; start at {@link org.gatun.sparse.SparseMatrix}. */
@NullMarked
package org.gatun.sparse;

import org.jspecify.annotations.NullMarked;
