package org.gatun.bench.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.gatun.bench.Results;
import org.gatun.bench.cases.Families;
import org.gatun.bench.report.Manual;
import org.gatun.bench.report.SweepReport;

/** {@code scripts/gatun bench first} and {@code sweep}. Gatun's process and NumPy's take turns. */
public final class Sweep {
    private static final int BATCH = 20;

    private final ProcessBuilder java;
    private final ProcessBuilder python;
    private final Results results;

    /** Takes the commands of {@link GatunSide} and {@code sweep/main.py}, and the results to add to. */
    public Sweep(ProcessBuilder java, ProcessBuilder python, Results results) {
        this.java = java;
        this.python = python;
        this.results = results;
    }

    /** Whether the command line starts with one of the two modes. */
    public static boolean isAskedFor(String... args) {
        return args.length > 0
                && List.of(SweepOptions.FIRST, SweepOptions.SWEEP).contains(args[0]);
    }

    /** Returns the exit status. */
    public int run(Path root, String... args) throws IOException {
        SweepOptions options;
        try {
            options = new SweepOptions(args);
        } catch (IllegalArgumentException e) {
            System.err.println("bench: " + e.getMessage() + "\n\n" + SweepOptions.USAGE);
            return 2;
        }
        if (options.has("--help")) {
            System.out.println(SweepOptions.USAGE);
            return 0;
        }
        List<Combination> cases = options.isFirst()
                ? Sampling.firstCalls(options.pattern, options.seed)
                : Sampling.sweep(options.pattern, options.seed, options.cases);
        if (cases.isEmpty()) {
            System.err.println("bench: no case matches " + options.pattern + "; --list names some");
            return 2;
        }
        if (options.has("--list")) {
            cases.forEach(c -> System.out.println(c.name()));
            return 0;
        }
        measure(options, cases);
        System.out.print(SweepReport.markdown(results, options.shown));
        results.failures().forEach((what, why) -> System.out.println(what + ": " + why));
        if (options.has("--write")) {
            Manual.update(root.resolve("docs"), Families.all(), results);
        }
        return results.failures().isEmpty() ? 0 : 1;
    }

    /** Measures what {@code bench first} does without options. */
    public void timeFirstCalls() throws IOException {
        SweepOptions options = new SweepOptions(SweepOptions.FIRST);
        measure(options, Sampling.firstCalls(options.pattern, options.seed));
    }

    private void measure(SweepOptions options, List<Combination> cases) throws IOException {
        String time = Double.toString(options.timeFactor);
        java.command().addAll(List.of(options.mode, time));
        python.command().add(time);
        if (options.has("--one-thread")) {
            java.command().add(1, "-Dgatun.threads=1");
            List.of(java, python).forEach(process -> process.environment().put("OPENBLAS_NUM_THREADS", "1"));
        }
        try (Child numpy = new Child(python);
                Child gatun = new Child(java)) {
            int batchSize = options.isFirst() ? cases.size() : BATCH;
            for (int from = 0; from < cases.size(); from += batchSize) {
                System.err.println(from + " of " + cases.size() + " cases done");
                List<Combination> batch = cases.subList(from, Math.min(cases.size(), from + batchSize));
                List<String> ours = gatun.ask(numpy.ask(batch.stream()
                        .map(c -> String.join(
                                "\t", "prepare", c.name(), c.routine().twin()))
                        .toList()));
                List<String> both = numpy.ask(IntStream.range(0, batch.size())
                        .mapToObj(i -> String.join("\t", "compare", batch.get(i).name(), ours.get(i)))
                        .toList());
                for (int i = 0; i < batch.size(); i++) {
                    boolean failed = both.get(i).startsWith(Child.FAILED);
                    results.put(
                            options.subject(),
                            batch.get(i).name() + (failed ? " failed" : ""),
                            both.get(i).substring(failed ? 1 : 0));
                }
            }
        }
    }
}
