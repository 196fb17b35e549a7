/** Starts one process for each library, times the cases and checks that the results agree. */
@NullMarked
package org.gatun.bench.run;

import org.jspecify.annotations.NullMarked;
