package org.gatun.io.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.TextReader;

/** Tells the caller about places in a table: errors, and notes on what was assumed. Lines count within the sample. */
final class Report {
    /** Western words rarely have three accented letters in a row; Greek, Cyrillic and Asian words always do. */
    private static final Pattern NOT_WESTERN = Pattern.compile("\\P{ASCII}{3}");

    final Tally comments = new Tally("comment");
    final Tally padding = new Tally("empty row");
    final Tally blanks = new Tally("blank line");

    private final Input input;
    private final TextReader text;
    private final Sample sample;
    private final List<String> notes = new ArrayList<>();
    private List<String> names = List.of();
    private boolean charsetNoted;

    /** Lines of one kind that are passed over, which share a note. */
    final class Tally {
        private final String noun;
        private long firstLine;
        private long count;

        private Tally(String noun) {
            this.noun = noun;
        }

        void add(long line) {
            add(line, 1);
        }

        void add(long line, long lines) {
            firstLine = count == 0 ? fileLine(line) : firstLine;
            count += lines;
        }
    }

    Report(Input input, TextReader text, Sample sample) {
        this.input = input;
        this.text = text;
        this.sample = sample;
    }

    void useNames(List<String> header) {
        names = header;
    }

    long fileLine(long line) {
        return sample.linesBefore() + line;
    }

    TensorFormatException error(String problem) {
        return input.error(problem);
    }

    TensorFormatException error(long line, int column, String problem) {
        String name = column < names.size() ? " (" + Excerpt.of(names.get(column)) + ")" : "";
        return input.error("line " + fileLine(line) + ", column " + (column + 1) + name + ": " + problem);
    }

    void note(long line, String remark) {
        note("line " + fileLine(line) + ": " + remark);
    }

    void note(String remark) {
        notes.add(remark);
    }

    /** Notes and logs what may leave the caller with other numbers than expected. */
    void warn(String remark) {
        note(remark);
        System.getLogger("org.gatun.io").log(System.Logger.Level.WARNING, input.name() + ": " + remark);
    }

    void warn(long line, String remark) {
        warn("line " + fileLine(line) + ": " + remark);
    }

    String column(int position) {
        return "column " + (position < names.size() ? Excerpt.of(names.get(position)) : position + 1);
    }

    /** Ends the report and returns its notes. */
    List<String> finish() {
        for (Tally tally : List.of(comments, padding, blanks)) {
            if (tally.count > 0) {
                note("line " + tally.firstLine + ": passed over "
                        + (tally.count == 1
                                ? "one " + tally.noun
                                : "the first of " + tally.count + " " + tally.noun + "s"));
            }
        }
        return List.copyOf(notes);
    }

    /** Checks that a cell which the caller will see as text was decoded credibly. */
    void checkDecoding(long line, int column, String cell) throws TensorFormatException {
        if (cell.indexOf('\0') >= 0) {
            throw error(
                    line,
                    column,
                    Excerpt.of(cell)
                            + " holds a NUL character; remove it, or name the encoding with CsvOptions.withCharset");
        }
        if (cell.indexOf(TextReader.UNDECODABLE) >= 0
                || (text.isGuessed() && NOT_WESTERN.matcher(cell).find())) {
            String tried = text.isGuessed()
                    ? "UTF-8 or Western windows-1252"
                    : text.charset().name();
            throw error(
                    line,
                    column,
                    Excerpt.of(cell) + " is not " + tried + " text; name its encoding with CsvOptions.withCharset");
        }
        if (text.isGuessed() && !charsetNoted && cell.chars().anyMatch(c -> c > Byte.MAX_VALUE)) {
            charsetNoted = true;
            warn(
                    line,
                    "not UTF-8, so read as windows-1252; if " + Excerpt.of(cell)
                            + " looks wrong, name the encoding with CsvOptions.withCharset");
        }
    }
}
