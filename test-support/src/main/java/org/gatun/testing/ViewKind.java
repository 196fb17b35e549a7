package org.gatun.testing;

import java.util.Arrays;
import java.util.List;

/** The ways in which a tensor's elements can lie in memory. */
public enum ViewKind {
    /** C order. */
    CONTIGUOUS,
    /** Fortran order. */
    TRANSPOSED,
    /** Every second element of the first and last axes. */
    STEPPED,
    /** Every stride negative. */
    REVERSED,
    /** A block from the inside of a larger tensor. */
    OFFSET,
    /** Read-only, with stride zero on the first axis. */
    BROADCAST,
    /** In a Java array. */
    HEAP,
    /** At an odd address. */
    UNALIGNED;

    /** The kinds that can be written to. */
    @SuppressWarnings("ImmutableEnumChecker")
    public static final List<ViewKind> WRITABLE =
            Arrays.stream(values()).filter(kind -> kind != BROADCAST).toList();
}
