/** The cases in Spark. */
@NullMarked
package org.gatun.bench.spark;

import org.jspecify.annotations.NullMarked;
