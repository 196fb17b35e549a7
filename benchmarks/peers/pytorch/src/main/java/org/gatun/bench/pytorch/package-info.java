/** The cases in PyTorch, through DJL. */
@NullMarked
package org.gatun.bench.pytorch;

import org.jspecify.annotations.NullMarked;
