/** The doorway for Gatun's other modules: what an operation is, and how its kernel pins, walks, splits and copies memory. */
@NullMarked
package org.gatun.tensor.kernel;

import org.jspecify.annotations.NullMarked;
