package org.gatun.conformance.differential;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.gatun.tensor.DType;
import org.gatun.testing.Project;

/** The error that a function may have, in ulps. The bounds are read from the manual, so that the two cannot differ. */
record Bound(double half, double real, double complex) {
    private static final Pattern ROW = Pattern.compile("\\| (`.*`.*) \\| (\\d+) \\| (\\d+) \\| (\\d+|-) \\|");
    private static final Pattern NAME = Pattern.compile("`(\\w+)`");
    private static final Map<String, Bound> DOCUMENTED = read();

    /** Returns the bound of a function; one that the manual's table does not list must be exact. */
    static Bound of(String function) {
        return DOCUMENTED.getOrDefault(function, new Bound(0, 0, 0));
    }

    double ulps(DType dtype) {
        if (dtype.isComplex()) {
            return complex;
        }
        return dtype.byteSize() == 2 ? half : real;
    }

    private static Map<String, Bound> read() {
        Map<String, Bound> bounds = new HashMap<>();
        try {
            ROW.matcher(Files.readString(Project.root().resolve("docs/numpy.md")))
                    .results()
                    .forEach(row -> {
                        Bound bound = new Bound(number(row.group(2)), number(row.group(3)), number(row.group(4)));
                        NAME.matcher(row.group(1)).results().forEach(name -> bounds.put(name.group(1), bound));
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bounds;
    }

    private static double number(String cell) {
        return cell.equals("-") ? 0 : Double.parseDouble(cell);
    }
}
