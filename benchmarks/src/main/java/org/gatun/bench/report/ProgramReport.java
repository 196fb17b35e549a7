package org.gatun.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.Samples;
import org.gatun.bench.programs.Programs;
import org.gatun.bench.programs.WholeProgram;

/** The table of the whole programs, and the verdicts on them. */
final class ProgramReport {
    private static final double FRESH_MEAN = 0.6;
    private static final double WARM_MEAN = 1.1;
    private static final List<Library> WARM_PEERS =
            List.of(Library.NUMPY, Library.PYTORCH, Library.JAX, Library.JAX_JIT);

    private final Results results;
    private final List<WholeProgram> programs;

    /** A line of the table: one program, or a summary of the ratios of all. */
    private record Line(String name, List<WholeProgram> programs, ToDoubleFunction<double[]> summary) {}

    ProgramReport(Results results) {
        this.results = results;
        programs = Programs.all().stream()
                .filter(program -> Stream.of(Programs.FRESH, Programs.SCALAR, Programs.WARM)
                        .anyMatch(way -> seconds(program, way, Library.GATUN).isPresent()))
                .toList();
    }

    String table() {
        List<Line> lines = new ArrayList<>();
        programs.forEach(program -> lines.add(new Line(program.name(), List.of(program), Samples::median)));
        if (programs.size() > 1) {
            lines.add(new Line("Geometric mean", programs, Samples::geometricMean));
            lines.add(new Line("Median", programs, Samples::median));
            lines.add(new Line(
                    "Worst", programs, ratios -> Arrays.stream(ratios).min().orElseThrow()));
        }
        Table<Line> table = new Table<>(lines)
                .column("Program", Line::name)
                .column("Fresh process", line -> time(line, Programs.FRESH))
                .column("vs NumPy", line -> ratio(line, Programs.FRESH, Library.NUMPY))
                .column("No vector module", line -> ratio(line, Programs.SCALAR, Library.NUMPY))
                .column("Warm", line -> time(line, Programs.WARM));
        for (Library peer : WARM_PEERS) {
            table.column("vs " + peer.label(), line -> ratio(line, Programs.WARM, peer));
        }
        return table.column("vs Numba", line -> ratio(line, Programs.WARM, Library.NUMBA))
                .titled("Whole programs");
    }

    List<Verdict> verdicts() {
        List<Verdict> verdicts = new ArrayList<>();
        double[] fresh = ratios(programs, Programs.FRESH, List.of(Library.NUMPY));
        if (fresh.length > 1) {
            verdicts.add(verdict("as fresh processes", fresh, FRESH_MEAN, "NumPy"));
        }
        // The target is against all the peers, so a program that lacks one does not count.
        List<WholeProgram> compared = programs.stream()
                .filter(program -> WARM_PEERS.stream()
                        .allMatch(peer -> seconds(program, Programs.WARM, peer).isPresent()))
                .toList();
        double[] warm = ratios(compared, Programs.WARM, WARM_PEERS);
        if (warm.length > 1) {
            verdicts.add(verdict("warm", warm, WARM_MEAN, "the fastest peer"));
        }
        return verdicts;
    }

    private static Verdict verdict(String way, double[] ratios, double target, String peer) {
        double mean = Samples.geometricMean(ratios);
        return new Verdict(
                "Whole programs (" + ratios.length + "), " + way + ", geometric mean",
                Units.ratio(target) + " " + peer,
                "%s (median %s, worst %s)"
                        .formatted(
                                Units.ratio(mean),
                                Units.ratio(Samples.median(ratios)),
                                Units.ratio(Arrays.stream(ratios).min().orElseThrow())),
                mean >= target);
    }

    private String time(Line line, String way) {
        return line.programs().size() > 1
                ? ""
                : Units.cell(seconds(line.programs().getFirst(), way, Library.GATUN), Units::time);
    }

    private String ratio(Line line, String way, Library peer) {
        double[] ratios = ratios(line.programs(), way, List.of(peer));
        return ratios.length == 0 ? "" : Report.markingLosses(line.summary().applyAsDouble(ratios));
    }

    /** How many times as fast as the fastest of the peers Gatun is, for each program that has both times. */
    private double[] ratios(List<WholeProgram> some, String way, List<Library> peers) {
        return some.stream()
                .flatMapToDouble(program -> Row.quotient(
                        peers.stream()
                                .flatMapToDouble(peer -> seconds(program, way, peer).stream())
                                .min(),
                        seconds(program, way, Library.GATUN))
                        .stream())
                .toArray();
    }

    private OptionalDouble seconds(WholeProgram program, String way, Library library) {
        return results.number(Programs.id(program, way), library.name());
    }
}
