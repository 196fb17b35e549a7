/** A service with many kinds of request, timed from its first one. */
@NullMarked
package org.gatun.bench.service;

import org.jspecify.annotations.NullMarked;
