/** The order of elements: integer keys that sort as the elements do, and comparisons for types that have none. */
@NullMarked
package org.gatun.tensor.op.keys;

import org.jspecify.annotations.NullMarked;
