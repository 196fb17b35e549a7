/** Elements in logical order: iterators, mapping and Java arrays. */
@NullMarked
package org.gatun.tensor.op.convert;

import org.jspecify.annotations.NullMarked;
