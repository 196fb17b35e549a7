package org.gatun.bench.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.cases.Families;
import org.gatun.bench.report.Manual;
import org.gatun.bench.report.Report;
import org.gatun.bench.sweep.Sweep;

/** {@code scripts/gatun bench}. */
public final class Main {
    private final Path root = Path.of(System.getProperty("gatun.root", "."));
    private final Options options;
    private final List<Selected> selection = new ArrayList<>();
    private final List<Job> jobs;

    private record Selected(Family family, Case subject) {
        String id() {
            return family.id(subject);
        }
    }

    private Main(Options options) {
        this.options = options;
        for (Family family : Families.all()) {
            family.cases().forEach(subject -> selection.add(new Selected(family, subject)));
        }
        selection.removeIf(selected -> !options.selects(selected.id()));
        jobs = Job.all(options).stream()
                .filter(job -> options.selects(job.id()))
                .toList();
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        if (Sweep.isAskedFor(args)) {
            System.exit(sweep(args));
        }
        Options options;
        try {
            options = Options.parse(args);
        } catch (IllegalArgumentException e) {
            System.err.println("bench: " + e.getMessage() + "\n\n" + Options.USAGE);
            System.exit(2);
            return;
        }
        System.exit(new Main(options).run());
    }

    private int run() throws IOException, InterruptedException {
        if (options.action() == Options.Action.HELP) {
            System.out.println(Options.USAGE);
            return 0;
        }
        if (selection.isEmpty() && jobs.isEmpty()) {
            System.err.println("bench: no case matches " + options.pattern() + "; --list names them all");
            return 2;
        }
        if (options.action() == Options.Action.LIST) {
            selection.forEach(selected -> System.out.println(selected.id()));
            jobs.forEach(job -> System.out.println(job.id()));
            return 0;
        }
        Path directory = Files.createTempDirectory("gatun-bench");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(directory)));
        Commands commands = new Commands(root, directory);
        try (Comparison comparison = new Comparison(commands, options)) {
            // Every build comes before any timing.
            for (Selected selected : selection) {
                for (Library library : comparison.libraries(selected.family(), selected.subject())) {
                    commands.classPath(Comparison.host(library, selected.subject()));
                }
            }
            return options.action() == Options.Action.BUILD ? 0 : report(measure(commands, comparison));
        }
    }

    private Results measure(Commands commands, Comparison comparison) throws IOException, InterruptedException {
        Results results = Machine.describe();
        for (Job job : jobs) {
            long start = System.nanoTime();
            results.addAll(job.run(commands));
            finish(job.id(), start, results);
        }
        for (Selected selected : selection) {
            long start = System.nanoTime();
            Results figures = comparison.run(selected.family(), selected.subject());
            figures.failures().forEach((what, why) -> System.err.println("bench: " + what + ": " + why));
            results.addAll(figures);
            if (selected.subject().traffic().isPresent()) {
                Machine.bandwidth(commands, selected.subject().traffic().get().loop())
                        .ifPresent(bandwidth -> results.put(selected.id(), Results.BANDWIDTH, bandwidth));
            }
            finish(selected.id(), start, results);
        }
        return results;
    }

    /** Called after every case, so that a run that is cut short loses nothing. */
    private void finish(String id, long start, Results results) throws IOException {
        System.err.printf("%-40s %s (%.0f s)%n", id, Report.progress(id, results), (System.nanoTime() - start) * 1e-9);
        if (options.action() == Options.Action.WRITE) {
            Manual.update(root.resolve("docs"), Families.all(), results);
        }
    }

    private static int sweep(String... args) throws IOException, InterruptedException {
        Path root = Path.of(System.getProperty("gatun.root", "."));
        Path directory = Files.createTempDirectory("gatun-bench");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(directory)));
        return new Commands(root, directory).sweep(Machine.describe()).run(root, args);
    }

    private static int report(Results results) {
        System.out.println(new Report(Families.all(), results).markdown());
        return results.failures().isEmpty() ? 0 : 1;
    }

    private static void cleanUp(Path directory) {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            System.err.println("bench: could not remove " + directory + ": " + e);
        }
    }
}
