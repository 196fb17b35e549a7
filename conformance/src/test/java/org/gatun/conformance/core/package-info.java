/** The core module against published values, naive models and bad input. */
@NullMarked
package org.gatun.conformance.core;

import org.jspecify.annotations.NullMarked;
