package org.gatun.tensor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The axes that a function runs along, and whether they stay in the result with length 1. A list that is left empty
 * means all axes, except in {@link #exactly}, which is for lists that a program computes.
 */
public final class Axes {
    private final int[] axes;
    private final boolean keep;
    private final boolean none;

    private Axes(int[] axes, boolean keep, boolean none) {
        this.axes = axes.clone();
        this.keep = keep;
        this.none = none;
    }

    /** Reduces these axes and drops them; an empty list means all. */
    public static Axes of(int... axes) {
        return new Axes(axes, false, false);
    }

    /** Reduces these axes and keeps them with length 1, as NumPy's {@code keepdims}; an empty list means all. */
    public static Axes keep(int... axes) {
        return new Axes(axes, true, false);
    }

    /** Names no axis, as NumPy's {@code axis=()}: each element is reduced by itself. */
    public static Axes none() {
        return exactly();
    }

    /** Like {@link #of}, but an empty list means {@link #none}, as in NumPy. */
    public static Axes exactly(int... axes) {
        return new Axes(axes, false, axes.length == 0);
    }

    /** Returns the same axes, to be kept with length 1. */
    public Axes kept() {
        return new Axes(axes, true, none);
    }

    /** Returns the axes as given; an empty array means all, unless this {@link #isNone}. */
    public int[] toArray() {
        return axes.clone();
    }

    /** Returns whether this names no axis. */
    public boolean isNone() {
        return none;
    }

    /** Returns whether the reduced axes stay in the result. */
    public boolean isKept() {
        return keep;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Axes that && keep == that.keep && none == that.none && Arrays.equals(axes, that.axes);
    }

    @Override
    public int hashCode() {
        return 2 * Arrays.hashCode(axes) + (keep ? 1 : 0);
    }

    @Override
    public String toString() {
        return (keep ? "keep" : "") + (none ? "()" : Arrays.toString(axes));
    }
}
