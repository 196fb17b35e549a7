/** Readers and writers of sparse matrix files. */
@NullMarked
package org.gatun.sparse.file;

import org.jspecify.annotations.NullMarked;
