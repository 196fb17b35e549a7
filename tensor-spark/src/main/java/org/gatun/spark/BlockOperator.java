package org.gatun.spark;

import java.io.Serializable;
import org.gatun.tensor.Tensor;

/** A {@link BlockFunction} that also receives a copy of a tensor from the driver. */
@FunctionalInterface
public interface BlockOperator extends Serializable {
    /** Returns a tensor with as many rows as {@code block}. */
    Tensor apply(Tensor block, Tensor operand);
}
