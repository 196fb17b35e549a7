package org.gatun.io.csv;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.gatun.tensor.DType;
import org.jspecify.annotations.Nullable;

/** What the caller has settled about a table; a null or empty field is left to detection. Never changed once shared. */
public final class CsvSettings implements Cloneable {
    public @Nullable Charset charset;
    public @Nullable Character delimiter;
    public @Nullable Character decimalMark;
    public @Nullable Character thousandsSeparator;
    public @Nullable Boolean header;
    public @Nullable Boolean comments;
    public int skipLines;
    public @Nullable DType dtype;
    public Set<String> missing = Set.of("", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null");

    /** Names and positions. */
    public List<?> columns = List.of();

    /** Names and positions. */
    public List<?> textColumns = List.of();

    /** Says whether a character has no other meaning in a table. */
    public static boolean isDelimiter(char c) {
        return "\"#\r\n.+-".indexOf(c) < 0 && !Character.isLetterOrDigit(c);
    }

    boolean marksWith(char mark) {
        return decimalMark != null && decimalMark == mark;
    }

    boolean groupsWith(char separator) {
        return thousandsSeparator != null && thousandsSeparator == separator;
    }

    @Override
    public CsvSettings clone() {
        try {
            return (CsvSettings) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
