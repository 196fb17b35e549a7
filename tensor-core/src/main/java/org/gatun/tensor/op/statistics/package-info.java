/** Quantiles, histograms, running totals and differences. */
@NullMarked
package org.gatun.tensor.op.statistics;

import org.jspecify.annotations.NullMarked;
