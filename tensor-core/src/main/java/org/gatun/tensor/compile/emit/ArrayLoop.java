package org.gatun.tensor.compile.emit;

/** A loop over Java arrays, which the interpreter calls once for each tile of elements. */
public interface ArrayLoop {
    /** Computes the first {@code n} elements; {@code at} says which of the registers are the operands and results. */
    void apply(Object[] registers, int[] at, int n);
}
