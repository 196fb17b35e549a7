/** Characters from bytes, and numbers from characters. */
@NullMarked
package org.gatun.io.text;

import org.jspecify.annotations.NullMarked;
