/** Elements in logical order: iterators, mapping and Java arrays. */
@NullMarked
package org.gatun.tensor.iteration;

import org.jspecify.annotations.NullMarked;
