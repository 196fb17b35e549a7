package org.gatun.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gatun.bench.Family;
import org.gatun.bench.Results;

/** Keeps {@code performance.md}, its chart and the figures behind them up to date. */
public final class Manual {
    static final String BEGIN = "<!-- Written by scripts/gatun bench. -->";
    static final String END = "<!-- End of what scripts/gatun bench writes. -->";

    private Manual() {}

    /** Merges a run into the stored figures, then writes the tables and the chart from all of them. */
    public static void update(Path docs, List<Family> families, Results run) throws IOException {
        Path page = docs.resolve("performance.md");
        String text = Files.readString(page);
        int begin = text.indexOf(BEGIN);
        int end = text.indexOf(END);
        if (begin < 0 || end < begin) {
            throw new IOException(page + " must have the line " + BEGIN + " and later " + END);
        }
        Path figures = docs.resolve("performance.tsv");
        Results results = Results.read(figures);
        results.update(run);
        results.write(figures);
        String tables = new Report(families, results).markdown();
        Files.writeString(page, text.substring(0, begin) + BEGIN + "\n\n" + tables + "\n\n" + text.substring(end));
        Files.writeString(docs.resolve("performance.svg"), Chart.of(Row.of(families, results)));
    }
}
