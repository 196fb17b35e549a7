package org.gatun.io;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gatun.io.csv.CsvSettings;
import org.gatun.tensor.DType;

/**
 * Immutable choices for {@link Csv}. Whatever is not set is detected, and a file that leaves it open is refused with
 * the name of the option to set. Writing uses the delimiter, decimal mark, charset and header.
 *
 * {@snippet :
 * CsvTable table = Csv.read(path, CsvOptions.defaults().withColumns("height", "weight").withDecimalMark(','));
 * }
 */
public final class CsvOptions {
    private static final CsvOptions DEFAULTS = new CsvOptions(new CsvSettings(), ReadOptions.defaults());

    final CsvSettings settings;
    final ReadOptions readOptions;

    private CsvOptions(CsvSettings settings, ReadOptions readOptions) {
        this.settings = settings;
        this.readOptions = readOptions;
    }

    /** Returns options that detect everything and read every column. */
    public static CsvOptions defaults() {
        return DEFAULTS;
    }

    /** Reads only the columns with these names, in this order. */
    public CsvOptions withColumns(String... names) {
        return withColumns(List.of(names));
    }

    /** Reads only the columns at these positions, in this order; 0 is the first and -1 the last. */
    public CsvOptions withColumns(int... positions) {
        return withColumns(Arrays.stream(positions).boxed().toList());
    }

    private CsvOptions withColumns(List<?> columns) {
        require(!columns.isEmpty(), "withColumns: no column is given; name at least one");
        return with(next -> next.columns = columns);
    }

    /** Reads the columns with these names as text, even where their cells look like numbers. */
    public CsvOptions withTextColumns(String... names) {
        return with(next -> next.textColumns = List.of(names));
    }

    /** Reads the columns at these positions as text, even where their cells look like numbers. */
    public CsvOptions withTextColumns(int... positions) {
        return with(next -> next.textColumns = Arrays.stream(positions).boxed().toList());
    }

    /** Sets the character between cells. A space stands for any run of spaces. */
    public CsvOptions withDelimiter(char delimiter) {
        require(
                CsvSettings.isDelimiter(delimiter),
                "withDelimiter: '" + delimiter + "' has another meaning in a table; use a comma, a tab or the like");
        return with(next -> next.delimiter = delimiter);
    }

    /** Sets the decimal mark, a point or a comma. */
    public CsvOptions withDecimalMark(char mark) {
        require(mark == '.' || mark == ',', "withDecimalMark: '" + mark + "' is neither '.' nor ','");
        return with(next -> next.decimalMark = mark);
    }

    /** Sets the character that groups digits in threes: a point, a comma, an apostrophe or a space. */
    public CsvOptions withThousandsSeparator(char separator) {
        require(".,' ".indexOf(separator) >= 0, "withThousandsSeparator: '" + separator + "' is not one of \".,' \"");
        return with(next -> next.thousandsSeparator = separator);
    }

    /** Says whether the table's first row holds the names of its columns. */
    public CsvOptions withHeader(boolean header) {
        return with(next -> next.header = header);
    }

    /** Says whether a line that starts with {@code #} is always a comment, or whether {@code #} never starts one. */
    public CsvOptions withComments(boolean comments) {
        return with(next -> next.comments = comments);
    }

    /** Skips lines at the top of the file, whatever they hold. */
    public CsvOptions withSkipLines(int lines) {
        require(lines >= 0, "withSkipLines: " + lines + " is negative");
        return with(next -> next.skipLines = lines);
    }

    /** Adds spellings of a missing number to the empty cell, {@code NA}, {@code N/A} and {@code NULL}. */
    public CsvOptions withMissingValues(String... spellings) {
        return with(next -> next.missing = Set.copyOf(
                Stream.concat(next.missing.stream(), Stream.of(spellings)).toList()));
    }

    /** Sets the text encoding. When reading, a byte-order mark overrules it. */
    public CsvOptions withCharset(Charset charset) {
        Objects.requireNonNull(charset, "charset");
        return with(next -> next.charset = charset);
    }

    /**
     * Reads numbers as a float of 32 or 64 bits, a 64-bit integer or a complex number. The default is {@code FLOAT64},
     * or {@code COMPLEX128} if the first rows hold complex numbers.
     *
     * @throws IllegalArgumentException for any other dtype
     */
    public CsvOptions withDtype(DType dtype) {
        require(
                dtype.isComplex()
                        || EnumSet.of(DType.FLOAT64, DType.FLOAT32, DType.INT64, DType.UINT64)
                                .contains(dtype),
                "withDtype: " + dtype
                        + " is not FLOAT64, FLOAT32, INT64, UINT64 or complex; read one of those and use astype");
        return with(next -> next.dtype = dtype);
    }

    /** Sets the limits and the progress listener. */
    public CsvOptions withReadOptions(ReadOptions options) {
        return new CsvOptions(settings, Objects.requireNonNull(options, "options"));
    }

    private CsvOptions with(Consumer<CsvSettings> change) {
        CsvSettings next = settings.clone();
        change.accept(next);
        require(
                next.decimalMark == null || !next.decimalMark.equals(next.thousandsSeparator),
                "CsvOptions: '" + next.decimalMark + "' cannot be both the decimal mark and the thousands separator");
        return new CsvOptions(next, readOptions);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
