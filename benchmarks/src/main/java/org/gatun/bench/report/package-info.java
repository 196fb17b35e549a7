/** Turns measurements into tables, verdicts and a chart. */
@NullMarked
package org.gatun.bench.report;

import org.jspecify.annotations.NullMarked;
