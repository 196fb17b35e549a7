package org.gatun.tensor;

/** What {@code pad} puts round a tensor; each example pads {@code 1 2 3} by two. */
public enum PadMode {
    /** Zeros, or empty strings: {@code 0 0 1 2 3 0 0}. */
    CONSTANT,
    /** The nearest element: {@code 1 1 1 2 3 3 3}. */
    EDGE,
    /** A mirror image about the last element: {@code 3 2 1 2 3 2 1}. */
    REFLECT,
    /** A mirror image that repeats the last element: {@code 2 1 1 2 3 3 2}. */
    SYMMETRIC,
    /** The elements from the other end: {@code 2 3 1 2 3 1 2}. */
    WRAP
}
