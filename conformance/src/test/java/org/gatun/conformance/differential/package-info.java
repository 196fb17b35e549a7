/** Seeded random calls of every function, in every dtype and layout, compared with a live NumPy. */
@NullMarked
package org.gatun.conformance.differential;

import org.jspecify.annotations.NullMarked;
