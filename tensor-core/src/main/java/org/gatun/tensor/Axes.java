package org.gatun.tensor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The axes that a reduction runs along, and whether they stay in the result with length 1. */
public final class Axes {
    private final int[] axes;
    private final boolean keep;

    private Axes(int[] axes, boolean keep) {
        this.axes = axes.clone();
        this.keep = keep;
    }

    /** Reduces these axes and drops them; none means all. */
    public static Axes of(int... axes) {
        return new Axes(axes, false);
    }

    /** Reduces these axes and keeps them with length 1, as NumPy's {@code keepdims}; none means all. */
    public static Axes keep(int... axes) {
        return new Axes(axes, true);
    }

    /** Returns the axes as given; an empty array means all. */
    public int[] toArray() {
        return axes.clone();
    }

    /** Returns whether the reduced axes stay in the result. */
    public boolean isKept() {
        return keep;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Axes that && keep == that.keep && Arrays.equals(axes, that.axes);
    }

    @Override
    public int hashCode() {
        return 2 * Arrays.hashCode(axes) + (keep ? 1 : 0);
    }

    @Override
    public String toString() {
        return (keep ? "keep" : "") + Arrays.toString(axes);
    }
}
