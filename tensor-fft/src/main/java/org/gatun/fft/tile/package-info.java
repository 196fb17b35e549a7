/** Transforms of a few short lines side by side, in a buffer that fits the cache. */
@NullMarked
package org.gatun.fft.tile;

import org.jspecify.annotations.NullMarked;
