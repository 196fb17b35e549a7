/** Stages as x86-64 machine code, which is at full speed from its first call. */
@NullMarked
package org.gatun.tensor.compile.x86;

import org.jspecify.annotations.NullMarked;
