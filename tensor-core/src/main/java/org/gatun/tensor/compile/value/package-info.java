/** Elements of any dtype inside a loop, and the types of the functions on them. */
@NullMarked
package org.gatun.tensor.compile.value;

import org.jspecify.annotations.NullMarked;
