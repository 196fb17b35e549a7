/** The entry to the loop engine: validates operands, allocates results, and records calls while a formula is traced. */
@NullMarked
package org.gatun.tensor.dispatch;

import org.jspecify.annotations.NullMarked;
