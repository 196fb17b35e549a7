/** Argument checks shared by the packages of this module. */
@NullMarked
package org.gatun.learn.checks;

import org.jspecify.annotations.NullMarked;
