/** The first form of every loop: its IR, run a tile at a time by a few loops over Java arrays that all operations share. */
@NullMarked
package org.gatun.tensor.compile.interpret;

import org.jspecify.annotations.NullMarked;
