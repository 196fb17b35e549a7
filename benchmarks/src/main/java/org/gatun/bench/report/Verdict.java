package org.gatun.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.Samples;
import org.gatun.bench.service.MixedService;
import org.gatun.bench.startup.FormulasOnce;
import org.gatun.bench.startup.Launch;

/**
 * A target held against what was measured.
 *
 * @param subject what was measured
 * @param target what it should be
 * @param measured what it is
 * @param isMet whether that is enough
 */
record Verdict(String subject, String target, String measured, boolean isMet) {
    private static final double GEOMETRIC_MEAN = 2;
    private static final double FACTORISATION_MEAN = 1.2;
    private static final double WORST_RATIO = 0.8;
    private static final double SHARE_OF_BANDWIDTH = 0.8;
    private static final double GARBAGE_GROWTH_BYTES = 1000;
    private static final double START_UP_RATIO = 2.5;
    private static final double SERVICE_SECONDS = 3;
    private static final double SHARE_OF_EMPTY_JVM = 0.25;

    /** The verdicts on every target for which there are figures. */
    static List<Verdict> all(List<Row> rows, Results results) {
        List<Verdict> verdicts = new ArrayList<>();
        for (Row row : rows) {
            row.subject()
                    .targets()
                    .forEach((peer, target) -> row.ratio(peer)
                            .ifPresent(ratio -> verdicts.add(new Verdict(
                                    row.subject().description(),
                                    Units.ratio(target) + " " + peer.label(),
                                    Units.ratio(ratio),
                                    ratio >= target))));
        }
        addFactorisations(rows, verdicts);
        addBandwidth(rows, verdicts);
        List<Row> core = rows.stream().filter(row -> row.family().isCore()).toList();
        addOverall(core, Library.GATUN, verdicts);
        addOverall(core, Library.SEASONED, verdicts);
        addGarbage(core, verdicts);
        verdicts.addAll(new ProgramReport(results).verdicts());
        Row.quotient(
                        results.number(Results.START_UP, Launch.FIRST_SUM.name()),
                        results.number(Results.START_UP, Launch.EMPTY.name()))
                .ifPresent(ratio -> verdicts.add(new Verdict(
                        "JVM start to the first `add` and `sum`",
                        "at most " + Units.ratio(START_UP_RATIO) + " an empty program",
                        Units.ratio(ratio),
                        ratio <= START_UP_RATIO)));
        verdicts.addAll(SweepReport.verdicts(results));
        addFormulasOnce(results, verdicts);
        addService(results, verdicts);
        return verdicts;
    }

    private static void addFormulasOnce(Results results, List<Verdict> verdicts) {
        results.number(FormulasOnce.ID, FormulasOnce.FORMULA)
                .ifPresent(seconds -> verdicts.add(atMost(
                        "A new formula of 7 steps, applied once to 300,000 floats",
                        seconds,
                        results.number(FormulasOnce.ID, FormulasOnce.EAGER).orElseThrow(),
                        ", its eager steps")));
    }

    private static void addService(Results results, List<Verdict> verdicts) {
        results.number(MixedService.ID, MixedService.SETTLED)
                .ifPresent(seconds -> verdicts.add(atMost(
                        "Mixed service, every kind within 1.5× of its final time", seconds, SERVICE_SECONDS, "")));
        results.number(MixedService.ID, MixedService.SLOWEST)
                .ifPresent(seconds -> verdicts.add(atMost(
                        "Mixed service, slowest call that is not a kind's first",
                        seconds,
                        results.number(MixedService.ID, Launch.EMPTY.name()).orElseThrow() * SHARE_OF_EMPTY_JVM,
                        ", ¼ of an empty JVM")));
    }

    private static Verdict atMost(String subject, double seconds, double limit, String reason) {
        return new Verdict(subject, "at most " + Units.time(limit) + reason, Units.time(seconds), seconds <= limit);
    }

    private record Figure(Row row, double value) {}

    private static List<Figure> ascending(List<Row> rows, Function<Row, OptionalDouble> figure) {
        return rows.stream()
                .flatMap(row -> figure.apply(row).stream().mapToObj(value -> new Figure(row, value)))
                .sorted(Comparator.comparingDouble(Figure::value))
                .toList();
    }

    private static double geometricMean(List<Figure> ratios) {
        return Samples.geometricMean(ratios.stream().mapToDouble(Figure::value).toArray());
    }

    private static void addFactorisations(List<Row> rows, List<Verdict> verdicts) {
        List<Row> factorisations = rows.stream()
                .filter(row -> row.subject().name().endsWith("/1000"))
                .toList();
        List<Figure> ratios = ascending(factorisations, row -> row.ratio(Library.NUMPY));
        if (ratios.size() > 1) {
            double mean = geometricMean(ratios);
            verdicts.add(new Verdict(
                    "Factorisations at 1000² (" + ratios.size() + "), geometric mean",
                    Units.ratio(FACTORISATION_MEAN) + " NumPy",
                    Units.ratio(mean),
                    mean >= FACTORISATION_MEAN));
        }
    }

    private static void addBandwidth(List<Row> rows, List<Verdict> verdicts) {
        List<Figure> shares = ascending(rows, Row::shareOfBandwidth);
        if (!shares.isEmpty()) {
            verdicts.add(new Verdict(
                    "Streaming cases (" + shares.size() + ")",
                    Units.percent(SHARE_OF_BANDWIDTH) + " of bandwidth",
                    Units.percent(shares.getFirst().value()) + " to "
                            + Units.percent(shares.getLast().value()) + countUnder(shares, SHARE_OF_BANDWIDTH),
                    shares.getFirst().value() >= SHARE_OF_BANDWIDTH));
        }
    }

    private static void addOverall(List<Row> core, Library gatun, List<Verdict> verdicts) {
        List<Figure> ratios = ascending(core, row -> row.ratioToFastest(gatun));
        if (ratios.size() < 2) {
            return;
        }
        double median =
                Samples.median(ratios.stream().mapToDouble(Figure::value).toArray());
        String subject = "Core cases (" + ratios.size() + ")" + (gatun == Library.SEASONED ? ", seasoned" : "");
        double mean = geometricMean(ratios);
        verdicts.add(new Verdict(
                subject + ", geometric mean",
                Units.ratio(GEOMETRIC_MEAN) + " the fastest peer",
                Units.ratio(mean) + " (median " + Units.ratio(median) + ")",
                mean >= GEOMETRIC_MEAN));
        double worst = ratios.getFirst().value();
        verdicts.add(new Verdict(
                subject + ", worst",
                Units.ratio(WORST_RATIO) + " the fastest peer",
                Units.ratio(worst) + countUnder(ratios, WORST_RATIO),
                worst >= WORST_RATIO));
    }

    /** Compares the sizes of {@code add}, of which the largest is 16,384 times the smallest. */
    private static void addGarbage(List<Row> core, List<Verdict> verdicts) {
        List<Row> adds = core.stream()
                .filter(row -> row.subject().operation().equals("add"))
                .toList();
        List<Figure> garbage = ascending(adds, row -> row.figure(Results.GARBAGE));
        if (garbage.size() > 1) {
            double least = garbage.getFirst().value();
            double most = garbage.getLast().value();
            verdicts.add(new Verdict(
                    "Garbage of a warm `add`, " + garbage.size() + " sizes",
                    "the same within " + Units.bytes(GARBAGE_GROWTH_BYTES),
                    Units.bytes(least) + " to " + Units.bytes(most),
                    most - least <= GARBAGE_GROWTH_BYTES));
        }
    }

    private static String countUnder(List<Figure> figures, double limit) {
        long count = figures.stream().filter(figure -> figure.value() < limit).count();
        return count == 0 ? "" : " (" + count + " under)";
    }
}
