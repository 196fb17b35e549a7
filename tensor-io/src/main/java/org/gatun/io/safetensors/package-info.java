/** The safetensors format. */
@NullMarked
package org.gatun.io.safetensors;

import org.jspecify.annotations.NullMarked;
