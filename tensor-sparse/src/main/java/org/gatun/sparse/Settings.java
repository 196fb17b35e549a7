package org.gatun.sparse;

/** Range checks shared by the options classes. */
final class Settings {
    private Settings() {}

    static void requireTolerance(String operation, double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw new IllegalArgumentException(
                    operation + ": " + value + " is not a tolerance; use a finite number from 0");
        }
    }

    static void requirePositive(String operation, long value) {
        if (value < 1) {
            throw new IllegalArgumentException(operation + ": " + value + " is too few; use 1 or more");
        }
    }
}
