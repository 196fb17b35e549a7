package org.gatun.bench.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.gatun.bench.report.SweepReport;

/** The command line, as {@link #USAGE} describes it. */
final class SweepOptions {
    static final String FIRST = "first";
    static final String SWEEP = "sweep";
    static final String USAGE = """
            Usage: scripts/gatun bench first|sweep [options] [pattern]

            first times each function's first call in one fresh JVM. sweep times warm calls in one JVM.
            The pattern is a regular expression, sought in names such as sum(axis0)/FLOAT64/Fortran/700000.
            Layouts are C, Fortran, stepped, broadcast, rows3 and rows16; sizes are 50, 6000 and 700000.

              --seed=N        chooses the sample and its order (default 1)
              --cases=N       the size of the sweep's sample (default 500)
              --time=N        let the sweep warm up and measure N times as long
              --one-thread    give Gatun and every OpenBLAS one thread
              --show=N        print the N slowest cases (default 40)
              --list          name the cases and stop
              --write         also put the figures into docs/performance.md; takes no pattern and no --cases

            The status is 1 if a case fails or its result differs from NumPy's. A missed target is only reported.""";

    final String mode;
    final Pattern pattern;
    final long seed;
    final int cases;
    final int shown;
    final double timeFactor;

    private final Map<String, String> given = new HashMap<>();

    /** Throws {@link IllegalArgumentException} for a bad argument. */
    SweepOptions(String... args) {
        mode = args[0];
        for (String arg : List.of(args).subList(1, args.length)) {
            String[] parts = arg.startsWith("--") ? arg.split("=", 2) : new String[] {"pattern", arg};
            String known = parts.length == 2 ? "pattern|--(seed|cases|time|show)" : "--(one-thread|list|write|help)";
            if (!parts[0].matches(known) || given.put(parts[0], parts[parts.length - 1]) != null) {
                throw new IllegalArgumentException("unexpected argument " + arg);
            }
        }
        pattern = Pattern.compile(given.getOrDefault("pattern", ""));
        seed = Long.parseLong(given.getOrDefault("--seed", "1"));
        cases = Integer.parseInt(given.getOrDefault("--cases", "500"));
        shown = Integer.parseInt(given.getOrDefault("--show", "40"));
        timeFactor = Double.parseDouble(given.getOrDefault("--time", "1"));
        if (cases < 1 || shown < 0 || !(timeFactor >= 0.1 && timeFactor <= 1000)) {
            throw new IllegalArgumentException("--cases must be at least 1, --show at least 0, --time 0.1 to 1000");
        }
        if (has("--write") && (has("pattern") || has("--cases"))) {
            throw new IllegalArgumentException("--write records a whole run, so it takes no pattern and no --cases");
        }
    }

    boolean has(String option) {
        return given.containsKey(option);
    }

    boolean isFirst() {
        return mode.equals(FIRST);
    }

    /** The subject under which the run's figures are kept. */
    String subject() {
        return (isFirst() ? SweepReport.FIRST_CALLS : SweepReport.WARM_CALLS)
                + (has("--one-thread") ? SweepReport.ONE_THREAD : "");
    }
}
