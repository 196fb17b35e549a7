package org.gatun.bench.run;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.gatun.bench.Library;

/**
 * The command line, as {@link #USAGE} describes it.
 *
 * @param action what to do with the cases
 * @param pattern selects the cases
 * @param libraries those timed beside Gatun
 * @param timeFactor multiplies the length of every round
 * @param namesLibraries whether {@code --with} chose the libraries
 */
record Options(Action action, Pattern pattern, Set<Library> libraries, double timeFactor, boolean namesLibraries) {
    static final String USAGE = """
            Usage: scripts/gatun bench [options] [pattern]

            Times the cases whose names contain the regular expression, or all of them. A whole program has three
            names: programs/NAME/fresh (a process from start to exit), programs/NAME/scalar (the same without the vector
            module) and programs/NAME/warm. The other measures of a new JVM are start-up, start-up/formulas, service and
            first-calls.

              --list          name the cases and stop
              --build         build and download what the cases need and stop
              --write         also put the figures into docs/performance.md, replacing those of the same cases
              --with=A,B      time only these beside Gatun: numpy, scipy, pytorch, jax, jax_jit, numba, nd4j, spark,
                              seasoned (default: every peer, and the seasoned JVM with --write or without a pattern;
                              whole programs always run in NumPy, and in the others only if named or with --write)
              --time=N        warm up and measure N times as long

            The status is 1 if a case fails or its results differ between libraries. A missed target is only reported.
            `bench first` and `bench sweep` time every function instead; `bench sweep --help` lists their options.""";

    enum Action {
        HELP,
        LIST,
        BUILD,
        PRINT,
        WRITE
    }

    static Options parse(String... args) {
        Action action = Action.PRINT;
        String pattern = "";
        Set<Library> libraries = null;
        double timeFactor = 1;
        for (String arg : args) {
            String value = arg.substring(arg.indexOf('=') + 1);
            switch (arg.split("=", 2)[0]) {
                case "--help", "-h" -> action = Action.HELP;
                case "--list" -> action = Action.LIST;
                case "--build" -> action = Action.BUILD;
                case "--write" -> action = Action.WRITE;
                case "--with" -> libraries = libraries(value);
                case "--time" -> timeFactor = Double.parseDouble(value);
                default -> {
                    if (arg.startsWith("--") || !pattern.isEmpty()) {
                        throw new IllegalArgumentException("unexpected argument " + arg);
                    }
                    pattern = arg;
                }
            }
        }
        if (!(timeFactor >= 0.1 && timeFactor <= 1000)) {
            throw new IllegalArgumentException("--time must be between 0.1 and 1000, not " + timeFactor);
        }
        boolean namesLibraries = libraries != null;
        if (libraries == null) {
            libraries = EnumSet.copyOf(Library.peers());
            if (pattern.isEmpty() || action == Action.WRITE) {
                libraries.add(Library.SEASONED);
            }
        }
        return new Options(action, Pattern.compile(pattern), libraries, timeFactor, namesLibraries);
    }

    /** Whether a library that is left out by default is wanted. */
    boolean asksFor(Library library) {
        return libraries.contains(library) && (namesLibraries || action == Action.WRITE);
    }

    boolean selects(String id) {
        return pattern.matcher(id).find();
    }

    private static Set<Library> libraries(String keys) {
        Set<Library> libraries = EnumSet.noneOf(Library.class);
        for (String key : keys.isEmpty() ? new String[0] : keys.split(",", -1)) {
            libraries.add(Arrays.stream(Library.values())
                    .filter(library -> library.key().equals(key))
                    .findAny()
                    .orElseThrow(() -> new IllegalArgumentException("unknown library " + key)));
        }
        return libraries;
    }
}
