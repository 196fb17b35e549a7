package org.gatun.learn.checks;

import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Range checks that return their argument. NaN passes none of them. */
public final class Require {
    private Require() {}

    /** Requires a count of at least {@code least}. */
    public static long atLeast(String operation, String name, long value, long least) {
        if (value < least) {
            throw refusal(operation, name, value, "at least " + least);
        }
        return value;
    }

    /** Requires a count of at least 1. */
    public static int count(String operation, String name, int value) {
        return (int) atLeast(operation, name, value, 1);
    }

    /** Requires a finite number above zero. */
    public static double positive(String operation, String name, double value) {
        if (!Double.isFinite(value) || value <= 0) {
            throw refusal(operation, name, value, "finite and above 0");
        }
        return value;
    }

    /** Requires a finite number of zero or more. */
    public static double nonNegative(String operation, String name, double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw refusal(operation, name, value, "finite and at least 0");
        }
        return value;
    }

    /** Requires a number in [0, 1]. */
    public static double fraction(String operation, String name, double value) {
        if (Double.isNaN(value) || value < 0 || value > 1) {
            throw refusal(operation, name, value, "between 0 and 1");
        }
        return value;
    }

    /** Requires a number in [0, 1). */
    public static double belowOne(String operation, String name, double value) {
        if (Double.isNaN(value) || value < 0 || value >= 1) {
            throw refusal(operation, name, value, "at least 0 and below 1");
        }
        return value;
    }

    /** Requires that {@code other} has the shape of {@code first}, where broadcasting would hide a mistake. */
    public static void sameShape(String operation, String firstName, Tensor first, String otherName, Tensor other) {
        if (!first.shape().equals(other.shape())) {
            throw new IllegalArgumentException("%s: %s %s and %s %s differ in shape; reshape one to match the other"
                    .formatted(operation, firstName, first.shape(), otherName, other.shape()));
        }
    }

    /** Requires one integer in [0, {@code classes}) for each of {@code rows} rows. */
    public static void classIndices(String operation, String name, Tensor indices, long rows, long classes) {
        if (!indices.dtype().isInteger() || indices.ndim() != 1 || indices.size() != rows) {
            throw new IllegalArgumentException("%s: the %ss are %s %s; pass integers of shape [%s]"
                    .formatted(operation, name, indices.dtype(), indices.shape(), rows));
        }
        for (long index : indices.toLongArray()) {
            if (index < 0 || index >= classes) {
                throw new IndexOutOfBoundsException(
                        "%s: %s %s is out of range; use 0 to %s".formatted(operation, name, index, classes - 1));
            }
        }
    }

    /** Returns whether {@code values} is free of NaN and infinities. */
    public static boolean isFinite(Tensor values) {
        try (var _ = Scope.open()) {
            return values.isfinite().all().getBoolean();
        }
    }

    private static IllegalArgumentException refusal(String operation, String name, Object value, String range) {
        return new IllegalArgumentException(operation + ": " + name + " is " + value + "; it must be " + range);
    }
}
