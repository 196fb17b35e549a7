package org.gatun.io.csv;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A first line that states a table's layout. It is written only where no spelling of the table itself would read back.
 *
 * @param text the positions of the text columns
 */
record Directive(char delimiter, boolean header, int columns, BitSet text) {
    static final String START = "# Gatun table: ";

    /** A file with no rows has nothing to bear out its width, so the width is bounded. */
    private static final int MAX_UNSEEN_COLUMNS = 1 << 16;

    /** Returns the directive that a sample starts with, or null. */
    static @Nullable Directive parse(String sample) {
        if (!sample.startsWith(START)) {
            return null;
        }
        Matcher line = Pattern.compile(START
                        + "delimiter=U\\+(\\p{XDigit}{4}) header=(true|false) columns=(\\d{1,9}) text=([\\d,]*+)[\r\n]")
                .matcher(sample);
        if (!line.lookingAt()) {
            return null;
        }
        char delimiter = (char) Integer.parseInt(line.group(1), 16);
        int columns = Integer.parseInt(line.group(3));
        if (!CsvSettings.isDelimiter(delimiter) || columns > Math.max(MAX_UNSEEN_COLUMNS, sample.length())) {
            return null;
        }
        BitSet text = new BitSet();
        for (String position : line.group(4).split(",", -1)) {
            if (!position.isEmpty() && position.length() < 10 && Integer.parseInt(position) < columns) {
                text.set(Integer.parseInt(position));
            }
        }
        return new Directive(delimiter, Boolean.parseBoolean(line.group(2)), columns, text);
    }

    String line() {
        return START + "delimiter=U+%04X".formatted((int) delimiter) + " header=" + header + " columns=" + columns
                + " text=" + text.toString().replaceAll("[{} ]", "") + "\n";
    }
}
