/** Layers and losses of neural networks, with PyTorch's names and weight layouts. */
@NullMarked
package org.gatun.learn.nn;

import org.jspecify.annotations.NullMarked;
