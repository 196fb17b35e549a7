package org.gatun.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** Writes figures to three significant digits. */
final class Units {
    private Units() {}

    static String time(double seconds) {
        if (seconds < 1e-6) return digits(seconds * 1e9) + " ns";
        if (seconds < 1e-3) return digits(seconds * 1e6) + " µs";
        return seconds < 1 ? digits(seconds * 1e3) + " ms" : digits(seconds) + " s";
    }

    static String ratio(double ratio) {
        return digits(ratio) + "×";
    }

    static String percent(double fraction) {
        return (long) (fraction * 100) + "%";
    }

    static String bytes(double bytes) {
        if (bytes < 1e3) return Math.round(bytes) + " B";
        if (bytes < 1e6) return digits(bytes / 1e3) + " kB";
        return bytes < 1e9 ? digits(bytes / 1e6) + " MB" : digits(bytes / 1e9) + " GB";
    }

    /** An empty cell stands for a figure that was not measured. */
    static String cell(OptionalDouble figure, DoubleFunction<String> unit) {
        return figure.isPresent() ? unit.apply(figure.getAsDouble()) : "";
    }

    private static String digits(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
