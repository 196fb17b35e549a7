package org.gatun.tensor;

/** Where {@link Tensor#searchsorted(Tensor, Side)} places a value among its equals. */
public enum Side {
    /** Before them. */
    LEFT,
    /** After them. */
    RIGHT
}
