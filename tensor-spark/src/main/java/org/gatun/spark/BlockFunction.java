package org.gatun.spark;

import java.io.Serializable;
import org.gatun.tensor.Tensor;

/**
 * A function of one block of rows, run on the executors. The block may be read-only, and it and every tensor made from
 * it are released when the block is done, so the function must not store them. Spark may run it more than once.
 */
@FunctionalInterface
public interface BlockFunction extends Serializable {
    /** Returns a tensor with as many rows as {@code block}. */
    Tensor apply(Tensor block);
}
