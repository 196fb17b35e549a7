/** Linear algebra on tensors: start at {@link org.gatun.linalg.Linalg}. */
@NullMarked
package org.gatun.linalg;

import org.jspecify.annotations.NullMarked;
