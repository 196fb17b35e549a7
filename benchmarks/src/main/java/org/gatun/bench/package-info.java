/** What a benchmark case is made of. */
@NullMarked
package org.gatun.bench;

import org.jspecify.annotations.NullMarked;
