/** What the JVM and the machine under it offer. */
@NullMarked
package org.gatun.tensor.machine;

import org.jspecify.annotations.NullMarked;
