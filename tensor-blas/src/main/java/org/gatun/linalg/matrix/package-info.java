/** Strided matrices in pinned memory, batches of them, and copies between them. */
@NullMarked
package org.gatun.linalg.matrix;

import org.jspecify.annotations.NullMarked;
