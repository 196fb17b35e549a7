/** Tensors shared without a copy: C pointers, NIO buffers, DLPack and the Arrow C data interface. */
@NullMarked
package org.gatun.interop;

import org.jspecify.annotations.NullMarked;
