/** The body of a loop as a graph of machine operations, and its division into stages. */
@NullMarked
package org.gatun.tensor.compile.ir;

import org.jspecify.annotations.NullMarked;
