/** Named tensors and seeds that training must restore in order to resume. */
@NullMarked
package org.gatun.learn.state;

import org.jspecify.annotations.NullMarked;
