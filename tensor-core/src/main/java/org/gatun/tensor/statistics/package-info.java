/** Quantiles, histograms, running totals and differences. */
@NullMarked
package org.gatun.tensor.statistics;

import org.jspecify.annotations.NullMarked;
