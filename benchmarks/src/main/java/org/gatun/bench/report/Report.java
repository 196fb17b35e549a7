package org.gatun.bench.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gatun.bench.Family;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.service.MixedService;
import org.gatun.bench.startup.Launch;

/** The tables of a run. */
public final class Report {
    private final List<Family> families;
    private final Results results;

    public Report(List<Family> families, Results results) {
        this.families = families;
        this.results = results;
    }

    /** One line with the times of a case. */
    public static String progress(String id, Results results) {
        return Arrays.stream(Library.values())
                .flatMap(library -> results.number(id, library.name()).stream()
                        .mapToObj(seconds -> library.label() + " " + Units.time(seconds)))
                .collect(Collectors.joining(", "));
    }

    public String markdown() {
        StringBuilder text = new StringBuilder(pairs("Machine", "Part", "Description", results.of(Results.MACHINE)));
        text.append(new Table<>(Verdict.all(Row.of(families, results), results))
                .column("Case", Verdict::subject)
                .column("Target", Verdict::target)
                .column("Measured", Verdict::measured)
                .column("Met", verdict -> verdict.isMet() ? "yes" : "**no**")
                .titled("Targets"));
        text.append(new ProgramReport(results).table());
        families.forEach(family -> text.append(cases(family)));
        return text.append(startUp())
                .append(service())
                .append(SweepReport.markdown(results, 8))
                .append(pairs("Failures", "Case", "Reason", results.failures()))
                .toString()
                .strip();
    }

    private String cases(Family family) {
        Table<Row> table = new Table<>(Row.of(List.of(family), results))
                .column("Case", row -> row.subject().description())
                .column("Gatun", row -> Units.cell(row.seconds(Library.GATUN), Units::time));
        for (Library peer : Library.peers()) {
            table.column("vs " + peer.label(), row -> Units.cell(row.ratio(peer), Report::markingLosses));
        }
        return table.column("Seasoned", row -> Units.cell(row.seconds(Library.SEASONED), Units::time))
                .column("Bandwidth", Report::bandwidth)
                .column("Garbage", row -> Units.cell(row.figure(Results.GARBAGE), Units::bytes))
                .column("First call", row -> Units.cell(row.figure(Results.FIRST_CALL), Units::time))
                .titled(family.title());
    }

    static String markingLosses(double ratio) {
        return ratio < 1 ? "**" + Units.ratio(ratio) + "**" : Units.ratio(ratio);
    }

    private static String bandwidth(Row row) {
        return Units.cell(row.shareOfBandwidth(), Units::percent)
                + Units.cell(row.figure(Results.BANDWIDTH), limit -> " of " + Units.bytes(limit) + "/s");
    }

    private String startUp() {
        List<Launch> launches = Arrays.stream(Launch.values())
                .filter(launch -> seconds(launch).isPresent())
                .toList();
        return new Table<>(launches)
                .column("Program", Launch::description)
                .column("Start to exit", launch -> Units.cell(seconds(launch), Units::time))
                .column(
                        "Times the first",
                        launch -> Units.cell(Row.quotient(seconds(launch), seconds(Launch.EMPTY)), Units::ratio))
                .titled("Start-up");
    }

    private String service() {
        Map<String, String> named = new TreeMap<>(results.of(MixedService.ID));
        named.keySet().retainAll(List.of(MixedService.LATE_KINDS, MixedService.SLOW_CALLS));
        return pairs("Mixed service", "What", "Which", named);
    }

    private OptionalDouble seconds(Launch launch) {
        return results.number(Results.START_UP, launch.name());
    }

    private static String pairs(String title, String keys, String values, Map<String, String> pairs) {
        return new Table<>(List.copyOf(pairs.entrySet()))
                .column(keys, Map.Entry::getKey)
                .column(values, Map.Entry::getValue)
                .titled(title);
    }
}
