/** Shuffled batches and checkpoints. */
@NullMarked
package org.gatun.learn.train;

import org.jspecify.annotations.NullMarked;
