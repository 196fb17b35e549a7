package org.gatun.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gatun.bench.Results;

/**
 * The tables of the runs over all functions. Each run is a subject of the results, and each case a key whose value is
 * Gatun's seconds, NumPy's seconds and the bytes of garbage.
 */
public final class SweepReport {
    /** The subject of the first calls. */
    public static final String FIRST_CALLS = "first-calls";
    /** The subject of the warm sweep. */
    public static final String WARM_CALLS = "Sweep of all functions";
    /** Ends the subject of a run with one thread. */
    public static final String ONE_THREAD = ", one thread";

    private static final double FLOOR = 0.7;
    private static final double FIRST_CALL_SLOWDOWN = 4;

    private record Timing(String name, double gatun, double numpy, double garbage) {
        double speed() {
            return numpy / gatun;
        }

        double slowdown() {
            return gatun / numpy;
        }

        int size() {
            return Integer.parseInt(name.substring(name.lastIndexOf('/') + 1));
        }
    }

    private record Goal(String measure, String target, String measured, boolean isMet) {}

    private SweepReport() {}

    /** The {@code shown} slowest cases and the summary of each run that the results hold. */
    public static String markdown(Results results, int shown) {
        StringBuilder text = new StringBuilder();
        for (String subject : List.of(WARM_CALLS, WARM_CALLS + ONE_THREAD, FIRST_CALLS, FIRST_CALLS + ONE_THREAD)) {
            List<Timing> all = timings(results.of(subject));
            if (!all.isEmpty()) {
                boolean isWarm = subject.startsWith(WARM_CALLS);
                String title = subject.replace(FIRST_CALLS, "First calls of all functions");
                text.append(slowest(all.subList(0, Math.min(shown, all.size())), isWarm)
                        .titled(title + ": the slowest"));
                text.append(isWarm ? bySize(all).titled(title + ": speed beside NumPy") : "");
                text.append(new Table<>(isWarm ? warmGoals(all) : firstGoals(all))
                        .column("Measure", Goal::measure)
                        .column("Target", Goal::target)
                        .column("Measured", Goal::measured)
                        .column("Met", goal -> goal.target.isEmpty() ? "" : goal.isMet ? "yes" : "**no**")
                        .titled(title + ": targets"));
            }
        }
        return text.toString();
    }

    /** The verdict on the first calls, if the results hold them. */
    static List<Verdict> verdicts(Results results) {
        List<Timing> all = timings(results.of(FIRST_CALLS));
        if (all.isEmpty()) {
            return List.of();
        }
        double median = median(all, Timing::slowdown);
        return List.of(new Verdict(
                "First calls of all functions (" + all.size() + "), median",
                "at most " + Units.ratio(FIRST_CALL_SLOWDOWN) + " NumPy's time",
                Units.ratio(median),
                median <= FIRST_CALL_SLOWDOWN));
    }

    /** Slowest first. */
    private static List<Timing> timings(Map<String, String> cases) {
        List<Timing> all = new ArrayList<>();
        cases.forEach((name, value) -> {
            if (!name.endsWith(" failed")) {
                double[] figures = Stream.of(value.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                all.add(new Timing(name, figures[0], figures[1], figures[2]));
            }
        });
        all.sort(Comparator.comparingDouble(Timing::speed));
        return all;
    }

    private static Table<Timing> slowest(List<Timing> timings, boolean isWarm) {
        return new Table<>(timings)
                .column("Case", Timing::name)
                .column("Gatun", t -> Units.time(t.gatun))
                .column("NumPy", t -> Units.time(t.numpy))
                .column(isWarm ? "Speed" : "Times NumPy's", t -> Units.ratio(isWarm ? t.speed() : t.slowdown()))
                .column("Garbage", t -> isWarm ? Units.bytes(t.garbage) : "");
    }

    private static Table<Map.Entry<String, List<Timing>>> bySize(List<Timing> all) {
        Map<String, List<Timing>> groups = new LinkedHashMap<>();
        all.stream()
                .map(Timing::size)
                .distinct()
                .sorted()
                .forEach(size -> groups.put(
                        size.toString(),
                        all.stream().filter(t -> t.size() == size).toList()));
        groups.put("all", all);
        return new Table<>(List.copyOf(groups.entrySet()))
                .column("Elements", Map.Entry::getKey)
                .column("Cases", g -> Integer.toString(g.getValue().size()))
                .column("Geometric mean", g -> Units.ratio(meanSpeed(g.getValue())))
                .column("Median", g -> Units.ratio(median(g.getValue(), Timing::speed)))
                .column("Worst", g -> Units.ratio(g.getValue().getFirst().speed()))
                .column("Slower", g -> shareSlower(g.getValue()))
                .column("Under 0.7×", g -> Long.toString(under(g.getValue(), FLOOR)))
                .column("Median garbage", g -> Units.bytes(median(g.getValue(), Timing::garbage)))
                .column("Most garbage", g -> Units.bytes(dirtiest(g.getValue()).garbage));
    }

    private static List<Goal> warmGoals(List<Timing> all) {
        Timing dirtiest = dirtiest(all);
        long dirty = all.stream().filter(t -> t.garbage >= 64e3).count();
        return List.of(
                new Goal("Geometric mean", "2.7× or more", Units.ratio(meanSpeed(all)), meanSpeed(all) >= 2.7),
                new Goal("Slower than NumPy", "at most 3%", shareSlower(all), under(all, 1) <= 0.03 * all.size()),
                new Goal("Under 0.7×", "none", Long.toString(under(all, FLOOR)), under(all, FLOOR) == 0),
                new Goal(
                        "Garbage of a call",
                        "under 64 kB",
                        dirty + " over; " + Units.bytes(dirtiest.garbage) + " in " + dirtiest.name,
                        dirty == 0));
    }

    private static List<Goal> firstGoals(List<Timing> all) {
        double median = median(all, Timing::slowdown);
        return List.of(
                new Goal(
                        "Median of " + all.size() + ", times NumPy's time",
                        Units.ratio(FIRST_CALL_SLOWDOWN) + " or less",
                        Units.ratio(median),
                        median <= FIRST_CALL_SLOWDOWN),
                new Goal("Geometric mean", "", Units.ratio(1 / meanSpeed(all)), true),
                new Goal("Worst", "", Units.ratio(all.getFirst().slowdown()), true),
                new Goal("Median time", "", Units.time(median(all, Timing::gatun)), true),
                new Goal("NumPy's median time", "", Units.time(median(all, Timing::numpy)), true));
    }

    private static double meanSpeed(List<Timing> timings) {
        return Math.exp(
                timings.stream().mapToDouble(t -> Math.log(t.speed())).average().orElseThrow());
    }

    private static double median(List<Timing> timings, ToDoubleFunction<Timing> figure) {
        double[] sorted = timings.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private static long under(List<Timing> timings, double speed) {
        return timings.stream().filter(t -> t.speed() < speed).count();
    }

    private static String shareSlower(List<Timing> timings) {
        return String.format(Locale.ROOT, "%.1f%%", 100.0 * under(timings, 1) / timings.size());
    }

    private static Timing dirtiest(List<Timing> timings) {
        return timings.stream().max(Comparator.comparingDouble(Timing::garbage)).orElseThrow();
    }
}
