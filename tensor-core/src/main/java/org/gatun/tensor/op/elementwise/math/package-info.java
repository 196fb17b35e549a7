/**
 * Functions written in the IR's plain arithmetic, for floats and doubles alike. The JVM's own differ between its
 * interpreter, its scalar code and its vector code; these give the same bits in every form of a loop.
 */
@NullMarked
package org.gatun.tensor.op.elementwise.math;

import org.jspecify.annotations.NullMarked;
