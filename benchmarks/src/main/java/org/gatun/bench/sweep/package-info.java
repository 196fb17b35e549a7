/** Times every function beside NumPy: its first call, or warm in a sample of dtypes, layouts and sizes. */
@NullMarked
package org.gatun.bench.sweep;

import org.jspecify.annotations.NullMarked;
