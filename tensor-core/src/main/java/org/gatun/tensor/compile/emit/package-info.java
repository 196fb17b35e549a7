/** Turns loop bodies into hidden classes, with Vector API code where the module is present. */
@NullMarked
package org.gatun.tensor.compile.emit;

import org.jspecify.annotations.NullMarked;
