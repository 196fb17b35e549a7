/** NumPy's array and archive formats. */
@NullMarked
package org.gatun.io.npy;

import org.jspecify.annotations.NullMarked;
