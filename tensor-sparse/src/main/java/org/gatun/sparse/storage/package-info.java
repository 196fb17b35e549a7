/** The storage formats and their operations. Results may share tensors with operands and leave temporaries in the current scope; {@link org.gatun.sparse.storage.Ownership} settles both. */
@NullMarked
package org.gatun.sparse.storage;

import org.jspecify.annotations.NullMarked;
