/** Reinforcement learning: environments and proximal policy optimisation. */
@NullMarked
package org.gatun.learn.rl;

import org.jspecify.annotations.NullMarked;
