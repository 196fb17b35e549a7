/** Optimisers, gradient clipping and learning-rate schedules. */
@NullMarked
package org.gatun.learn.optim;

import org.jspecify.annotations.NullMarked;
