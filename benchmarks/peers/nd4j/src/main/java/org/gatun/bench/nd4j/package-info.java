/** The cases in ND4J. */
@NullMarked
package org.gatun.bench.nd4j;

import org.jspecify.annotations.NullMarked;
