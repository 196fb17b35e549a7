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
    private static final System.Logger LOG = System.getLogger("org.gatun.io");
    /** Western words rarely have three accented letters in a row; Greek, Cyrillic and Asian words always do. */
    private static final Pattern NOT_WESTERN = Pattern.compile("\\P{ASCII}{3}");

    private final Input input;
    private final TextReader text;
    private final Sample sample;
    private final List<String> notes = new ArrayList<>();
    private List<String> names = List.of();
    private boolean charsetNoted;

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

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Checks that a cell which the caller will see as text was decoded credibly. */
    void checkDecoding(long line, int column, String cell) throws TensorFormatException {
        if (cell.indexOf(TextReader.UNDECODABLE) >= 0
                || cell.indexOf('\0') >= 0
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
            note(
                    line,
                    "not UTF-8, so read as windows-1252; if " + Excerpt.of(cell)
                            + " looks wrong, name the encoding with CsvOptions.withCharset");
            LOG.log(System.Logger.Level.WARNING, input.name() + ": " + notes.getLast());
        }
    }
}
