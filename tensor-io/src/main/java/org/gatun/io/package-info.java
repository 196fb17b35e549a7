/** Tensors in files and streams: NumPy, safetensors, IDX, CSV and images. Start at {@link org.gatun.io.TensorFiles}. */
@NullMarked
package org.gatun.io;

import org.jspecify.annotations.NullMarked;
