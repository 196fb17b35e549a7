/** The worker threads that large operations are split across. */
@NullMarked
package org.gatun.tensor.threads;

import org.jspecify.annotations.NullMarked;
