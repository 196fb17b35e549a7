/** Delimited text: finding its layout, reading its cells and writing them. */
@NullMarked
package org.gatun.io.csv;

import org.jspecify.annotations.NullMarked;
