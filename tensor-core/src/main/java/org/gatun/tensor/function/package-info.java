/** The definition of each elementwise function and reduction: its type rule, and its result as machine operations. */
@NullMarked
package org.gatun.tensor.function;

import org.jspecify.annotations.NullMarked;
