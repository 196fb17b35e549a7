package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.List;
import org.gatun.io.TensorFormatException;
import org.gatun.io.csv.Dialect.Comments;
import org.gatun.io.csv.Heading.Header;
import org.gatun.io.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * The one decision about a file's layout. Every whole reading of the sample (a delimiter with the number style that it
 * implies, a meaning of {@code #}, a title and a kind of header) gets a cost, {@link BodyCost} plus
 * {@link HeadingCost}, and the cheapest wins. A plain table costs 0, something seen often 1 to 3, something rare about
 * 5, and something that would be refused 8 or more.
 */
final class LayoutChoice {
    /** A reading must be this much cheaper than every different one, or the file is refused. */
    static final double MARGIN = 2;
    /** A different reading that is less than this much dearer is mentioned in the notes. */
    static final double CLEAR = 5;

    private record Choice(Heading heading, double cost) {}

    private final String sample;
    private final CsvSettings settings;
    private final List<Choice> choices = new ArrayList<>();
    private @Nullable Choice best;
    private @Nullable Choice rival;

    LayoutChoice(String sample, CsvSettings settings) {
        this.sample = sample;
        this.settings = settings;
        boolean hashes = sample.indexOf('#') >= 0 && !Boolean.FALSE.equals(settings.comments);
        boolean trailing = hashes && hasHash(false);
        boolean leading = hashes && settings.comments == null && hasHash(true);
        for (char delimiter : delimiters().toCharArray()) {
            weigh(delimiter, Boolean.FALSE.equals(settings.comments) ? Comments.NONE : Comments.LINES);
            if (trailing) {
                weigh(delimiter, Comments.TRAILING);
            }
            if (leading) {
                weigh(delimiter, Comments.ROWS);
            }
        }
        for (Choice choice : choices) {
            if (best != null
                    && choice.cost < (rival != null ? rival.cost : best.cost + CLEAR)
                    && differ(choice.heading, best.heading)) {
                rival = choice;
            }
        }
    }

    /** Says whether {@code #} could start a row, or else whether it follows anything but a line break. */
    private boolean hasHash(boolean leading) {
        for (int at = sample.indexOf('#', 1); at > 0; at = sample.indexOf('#', at + 1)) {
            boolean startsLine = sample.charAt(at - 1) == '\n' || sample.charAt(at - 1) == '\r';
            if (leading ? startsLine && !sample.startsWith(" ", at + 1) : !startsLine) {
                return true;
            }
        }
        return false;
    }

    private String delimiters() {
        if (settings.delimiter != null) {
            return settings.delimiter.toString();
        }
        // Where the caller says that commas mark decimals, only quotes can make them delimiters too.
        boolean commas = !settings.marksWith(',') || sample.contains("\",") || sample.contains(",\"");
        StringBuilder delimiters = new StringBuilder(commas ? "," : "");
        if (!commas || sample.indexOf(',') >= 0) {
            delimiters.append(Dialect.UNSPLIT);
        }
        for (char delimiter : (settings.groupsWith(' ') ? "\t;|" : "\t;| ").toCharArray()) {
            if (sample.indexOf(delimiter) >= 0) {
                delimiters.append(delimiter);
            }
        }
        // Any other delimiter shows itself after the first number or quoted name.
        boolean quoted = false;
        for (int at = 0; at < sample.length(); at++) {
            char c = sample.charAt(at);
            quoted ^= c == '"';
            if (!quoted && !Character.isLetterOrDigit(c) && "\"#.+-()".indexOf(c) < 0) {
                return c > ' ' && ",;|".indexOf(c) < 0 ? delimiters.append(c).toString() : delimiters.toString();
            }
        }
        return delimiters.toString();
    }

    private void weigh(char delimiter, Comments comments) {
        Splitting table = new Splitting(Dialect.of(delimiter, comments, sample, settings), sample);
        boolean mayBeSingle = settings.delimiter != null || delimiter == ',' || delimiter == Dialect.UNSPLIT;
        if (table.width < (mayBeSingle ? 1 : 2)) {
            return;
        }
        double body = BodyCost.of(table, settings);
        HeadingCost costs = new HeadingCost(table, settings);
        for (int titles = 0; titles <= costs.maxTitles() && body < Double.POSITIVE_INFINITY; titles++) {
            for (Header header : Header.values()) {
                Heading heading = new Heading(table, titles, header);
                Choice choice = new Choice(heading, body + costs.of(heading));
                if (choice.cost < Double.POSITIVE_INFINITY) {
                    choices.add(choice);
                    best = best == null || choice.cost < best.cost ? choice : best;
                }
            }
        }
    }

    private static boolean differ(Heading a, Heading b) {
        List<SampleRow> rows = a.table().content;
        List<SampleRow> others = b.table().content;
        if (a.titles() != b.titles() || a.header() != b.header() || rows.size() != others.size()) {
            return true;
        }
        for (int i = a.titles(); i < rows.size(); i++) {
            if (!rows.get(i).texts().equals(others.get(i).texts())) {
                return true;
            }
        }
        return false;
    }

    /** Returns the best reading, or null if there is none or another is as good. */
    @Nullable
    Heading winner() {
        return best == null || (rival != null && rival.cost - best.cost < MARGIN) ? null : best.heading;
    }

    /** Returns the best reading and notes a close second, or refuses the file with the option that would settle it. */
    Heading decide(Report report) throws TensorFormatException {
        if (best == null) {
            throw report.error(whyNoReading());
        }
        Heading heading = best.heading;
        if (rival != null) {
            Doubt doubt = doubt(heading, rival.heading);
            String subject = Excerpt.of(doubt.row.text());
            if (winner() == null) {
                throw report.error(
                        doubt.row.line(),
                        0,
                        subject + " may be " + doubt.taken + " or " + doubt.other + "; say which with CsvOptions."
                                + doubt.option);
            }
            report.note(
                    doubt.row.line(),
                    subject + " is taken as " + doubt.taken + ", not as " + doubt.other
                            + "; to overrule that, use CsvOptions." + doubt.option);
        } else if (heading.header() != Header.NONE
                && settings.header == null
                && heading.top().hasNumber()) {
            report.note(
                    heading.top().line(),
                    Excerpt.of(heading.top().text())
                            + " is taken as the header, numbers and all; to overrule that, use CsvOptions.withHeader");
        }
        Splitting table = heading.table();
        SampleRow top = heading.top();
        if (heading.header() == Header.NONE && !top.faulty() && !table.fits(top)) {
            throw report.error(
                    top.line(),
                    Math.min(top.width(), table.width),
                    "the line has " + top.width() + " cells but the rows below have " + table.width
                            + "; complete it, pass over a title with CsvOptions.withSkipLines, or say that it holds names with withHeader(true)");
        }
        return heading;
    }

    private String whyNoReading() {
        if (sample.lines().anyMatch(line -> !line.isBlank() && !line.startsWith("#"))) {
            return "holds no rows: it has only delimiters, a quote in its first row is never closed, or CsvOptions.withHeader(true) finds no header";
        }
        return sample.isBlank()
                ? "holds no rows: it is empty"
                : "holds only # comments; if those lines are rows, use CsvOptions.withComments(false)";
    }

    private record Doubt(SampleRow row, String taken, String other, String option) {}

    private static Doubt doubt(Heading a, Heading b) {
        Dialect first = a.table().dialect;
        Dialect second = b.table().dialect;
        SampleRow row = a.table().regular.getFirst();
        if (first.delimiter() != second.delimiter() && a.table().width + b.table().width > 2) {
            boolean single = a.table().width == 1 || b.table().width == 1;
            return new Doubt(
                    row,
                    cells(a.table()),
                    cells(b.table()),
                    single ? "withDelimiter, withDecimalMark or withThousandsSeparator" : "withDelimiter");
        } else if (first.comments() != second.comments()) {
            return new Doubt(row, hashes(first), hashes(second), "withComments");
        }
        for (int i = 0; i < a.table().content.size(); i++) {
            if (!a.role(i).equals(b.role(i))) {
                String option =
                        a.titles() == b.titles() && i == a.titles() ? "withHeader" : "withSkipLines and withHeader";
                return new Doubt(a.table().content.get(i), a.role(i), b.role(i), option);
            }
        }
        return new Doubt(
                row,
                "a row of a table with commas between its cells",
                "a single column",
                "withDelimiter, withDecimalMark or withThousandsSeparator");
    }

    private static String cells(Splitting table) {
        char delimiter = table.dialect.delimiter();
        return table.width == 1
                ? "one cell"
                : table.width + " cells parted by "
                        + (delimiter == '\t' ? "tabs" : delimiter == ' ' ? "spaces" : "'" + delimiter + "'");
    }

    private static String hashes(Dialect dialect) {
        return switch (dialect.comments()) {
            case TRAILING -> "part of a table with # comments after its rows";
            case ROWS -> "part of a table whose rows start with #";
            case LINES, NONE -> "part of a table with # comments only on lines of their own";
        };
    }
}
