/** The cases, one class for each family. */
@NullMarked
package org.gatun.bench.cases;

import org.jspecify.annotations.NullMarked;
