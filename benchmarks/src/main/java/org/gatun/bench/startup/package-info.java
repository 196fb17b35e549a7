/** The programs whose start-up is timed. */
@NullMarked
package org.gatun.bench.startup;

import org.jspecify.annotations.NullMarked;
