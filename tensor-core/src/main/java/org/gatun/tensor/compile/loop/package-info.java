/** The loop engine: types an expression, plans its traversal and runs it over tiles, across threads. */
@NullMarked
package org.gatun.tensor.compile.loop;

import org.jspecify.annotations.NullMarked;
