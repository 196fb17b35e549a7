/** What the tests of every module share: a live NumPy, guarded views, tensor assertions and forked JVMs. */
@NullMarked
package org.gatun.testing;

import org.jspecify.annotations.NullMarked;
