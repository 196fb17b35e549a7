package org.gatun.bench.report;

import java.util.List;
import java.util.Locale;
import org.gatun.bench.Library;

/** An SVG chart of Gatun's speed against the fastest peer of each core case, on a logarithmic axis. */
final class Chart {
    private static final int WIDTH = 900;
    private static final int LABELS = 370;
    private static final int TOP = 66;
    private static final int ROW = 18;
    private static final double LOWEST = 0.125;
    private static final double HIGHEST = 32;
    private static final double PIXELS_PER_DOUBLING = 60;

    private final StringBuilder svg = new StringBuilder();

    private Chart() {}

    static String of(List<Row> rows) {
        return new Chart()
                .draw(rows.stream()
                        .filter(row -> row.family().isCore()
                                && row.ratioToFastest(Library.GATUN).isPresent())
                        .toList());
    }

    private String draw(List<Row> rows) {
        int bottom = TOP + rows.size() * ROW;
        add("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'".formatted(WIDTH, bottom + 10)
                + " font-family='sans-serif' font-size='12' fill='#222'>");
        add("<rect width='100%' height='100%' fill='white'/>");
        text(10, 20, "start", "Gatun's speed as a multiple of the fastest peer's (bars) and of NumPy's (dots)");
        for (double tick = LOWEST; tick <= HIGHEST; tick *= 2) {
            add("<path d='M%s %dV%d' stroke='%s'/>"
                    .formatted(n(x(tick)), TOP - 6, bottom, tick == 1 ? "#222" : "#ddd"));
            text(x(tick), TOP - 12, "middle", Units.ratio(tick));
        }
        for (int i = 0; i < rows.size(); i++) {
            bar(rows.get(i), TOP + i * ROW);
        }
        add("</svg>");
        return svg.toString();
    }

    private void bar(Row row, int y) {
        double ratio = row.ratioToFastest(Library.GATUN).orElseThrow();
        text(LABELS - 56, y + 11, "end", row.subject().description().replace("`", ""));
        text(LABELS - 8, y + 11, "end", Units.ratio(ratio));
        add("<path d='M%s %dH%s' stroke-width='12' stroke='%s'/>"
                .formatted(n(x(1)), y + 7, n(x(ratio)), ratio < 1 ? "#d55e00" : "#3d93c6"));
        row.ratio(Library.NUMPY)
                .ifPresent(numpy -> add("<circle cx='%s' cy='%d' r='3'/>".formatted(n(x(numpy)), y + 7)));
    }

    private void text(double x, int y, String anchor, String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;");
        add("<text x='%s' y='%d' text-anchor='%s'>%s</text>".formatted(n(x), y, anchor, escaped));
    }

    private void add(String element) {
        svg.append(element).append('\n');
    }

    private static double x(double ratio) {
        return LABELS + PIXELS_PER_DOUBLING * Math.log(Math.clamp(ratio, LOWEST, HIGHEST) / LOWEST) / Math.log(2);
    }

    private static String n(double coordinate) {
        return String.format(Locale.ROOT, "%.1f", coordinate);
    }
}
