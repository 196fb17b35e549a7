/** Loops over raw index and value memory. The owner of a wrapped index tensor can change it at any time, so each index is read once and checked before it addresses anything. */
@NullMarked
package org.gatun.sparse.kernel;

import org.jspecify.annotations.NullMarked;
