/** An assembler for x86-64 with AVX2, and a register allocator for straight-line vector code. */
@NullMarked
package org.gatun.tensor.machine.x86;

import org.jspecify.annotations.NullMarked;
