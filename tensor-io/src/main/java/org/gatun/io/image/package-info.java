/** PNG and JPEG coding, and pictures of tensors. */
@NullMarked
package org.gatun.io.image;

import org.jspecify.annotations.NullMarked;
