/** Bytes in and out, for every format: limited input, atomic output, mappings and raw elements. */
@NullMarked
package org.gatun.io.bytes;

import org.jspecify.annotations.NullMarked;
