package org.gatun.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.io.Samples.bytesOf;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.Test;

/** Seeded random tables: saved as other programs save them, and by {@link Csv#write}. */
class CsvGeneratedTest {
    private static final int TABLES = Integer.getInteger("gatun.tables", 2500);
    private static final List<String> NAMES =
            List.of("wing", "mass", "x", "Body mass", "rate (%)", "t", "Length, mm", "größe", "n", "col_b", "a;b");
    private static final List<String> LABELS = List.of(
            "wren",
            "Blue tit",
            "Smith, J.",
            "a;b",
            "Room 101",
            "2020-01-02",
            "12:30",
            "say \"hi\"",
            "p|q",
            "two\nlines",
            "Box #5");
    private static final List<String> TITLES =
            List.of("Survey", "Survey of May", "Birds, by size", "Exported 2020-01-02", "Table 3: results");
    private static final List<String> COMMENTS = List.of("# made by hand, in May", "# it's \"odd", "#", "# 1, 2; 3");
    private static final List<String> AWKWARD = List.of(
            "a",
            "b c",
            "",
            " d",
            "#1",
            "# e",
            "400",
            "2020",
            "0",
            "1",
            "-1",
            "1.5",
            "1,5",
            "007",
            "NA",
            "nan",
            "mm",
            "Total",
            "f,g",
            "h;i",
            "j\tk",
            "l|m",
            "n\no",
            "p\r",
            "\"q\"",
            "r, \"s\"",
            "1 2",
            "3 750",
            "(1+2j)",
            "#N/A",
            "5 mm",
            "sep=;",
            "\ufeffé",
            "t:u",
            "2 # v");

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A table and its text, made without the writer under test. */
    private static final class Saved {
        final Random random;
        final char delimiter;
        final char mark;
        final int quoting;
        final int width;
        final boolean header;
        final StringBuilder text = new StringBuilder();
        final List<String> names = new ArrayList<>(NAMES);
        final List<List<String>> columns = new ArrayList<>();
        final StringJoiner numbers = new StringJoiner(" ");
        final StringJoiner words = new StringJoiner(" ");

        Saved(long seed) {
            random = new Random(seed * 7919);
            random.nextInt();
            delimiter = pick(random, List.of(',', ';', '\t', '|', ' '));
            mark = random.nextInt(3) == 0 ? ',' : '.';
            quoting = random.nextInt(3);
            header = random.nextInt(3) > 0;
            Collections.shuffle(names, random);
            width = random.nextInt(1, 6);
            int rows = pick(random, List.of(2, 3, 5, 12, 40, 250));
            int numeric = random.nextInt(width);
            for (int column = 0; column < width; column++) {
                addColumn(
                        header ? names.get(column) : "" + column,
                        rows,
                        column != numeric && random.nextInt(4) == 0,
                        width > 1 && column != numeric);
            }
            String end = pick(random, List.of("\n", "\r\n"));
            // Above one column or numbers parted by spaces, a line of words is their header.
            if (random.nextInt(3) == 0 && (header || (width > 1 && delimiter != ' '))) {
                String title = pick(random, TITLES);
                String padding = delimiter != ' ' && header && random.nextBoolean()
                        ? String.valueOf(delimiter).repeat(width - 1)
                        : "";
                // Unquoted, a title with as many cells as a table that has no header is one.
                text.append(
                                random.nextBoolean() && padding.isEmpty() && (header || width != 2)
                                        ? title
                                        : cell(title, true))
                        .append(padding)
                        .append(end);
                text.append(random.nextBoolean() ? padding + end : "");
            }
            boolean comments = random.nextInt(3) == 0;
            for (int row = header ? -1 : 0; row < rows; row++) {
                if (comments && random.nextInt(3) == 0) {
                    text.append(row == 0 && !header ? COMMENTS.getFirst() : pick(random, COMMENTS))
                            .append(end);
                }
                StringJoiner line = new StringJoiner(String.valueOf(delimiter), "", end);
                for (int column = 0; column < width; column++) {
                    line.add(
                            row < 0
                                    ? cell(names.get(column), true)
                                    : columns.get(column).get(row));
                }
                text.append(line);
            }
        }

        private void addColumn(String name, int rows, boolean isText, boolean mayHaveGaps) {
            int decimals = pick(random, List.of(0, 0, 1, 2, 3, 6));
            double scale = pick(random, List.of(3.0, 50.0, 900.0, 1e5));
            boolean gaps = mayHaveGaps && random.nextInt(4) == 0;
            List<String> cells = new ArrayList<>();
            List<String> expected = new ArrayList<>();
            for (int row = 0; row < rows; row++) {
                String number = String.format(Locale.ROOT, "%." + decimals + "f", (random.nextDouble() - 0.1) * scale);
                if (isText) {
                    String label = pick(random, LABELS);
                    cells.add(cell(label, true));
                    expected.add("'" + label + "'");
                } else if (gaps && random.nextInt(5) == 0) {
                    cells.add(delimiter == ' ' || random.nextBoolean() ? "NA" : "");
                    expected.add("NaN");
                } else {
                    // Unquoted, a lone column with decimal commas is byte for byte two columns of whole numbers.
                    cells.add(
                            width == 1 && !header && number.contains(".") && mark == ','
                                    ? '"' + number.replace('.', mark) + '"'
                                    : cell(number.replace('.', mark), false));
                    expected.add(Double.toString(Double.parseDouble(number)).replaceFirst("\\.0$", ""));
                }
            }
            columns.add(cells);
            (isText ? words : numbers).add(name + "=" + expected);
        }

        private String cell(String content, boolean isText) {
            boolean needed = content.indexOf(delimiter) >= 0
                    || (width == 1 && isText && content.contains(","))
                    || content.contains("\"")
                    || content.contains("\n")
                    || (delimiter == ' ' && content.contains("#"));
            return needed || quoting == 2 || (quoting == 1 && isText)
                    ? '"' + content.replace("\"", "\"\"") + '"'
                    : content;
        }

        String expected() {
            return (numbers + " " + words).strip();
        }
    }

    @Test
    void aSavedTableIsReadRightOrRefusedByName() throws IOException {
        List<String> refusals = new ArrayList<>();
        List<String> misread = new ArrayList<>();
        for (int seed = 0; seed < TABLES; seed++) {
            Saved saved = new Saved(seed);
            try (Scope _ = Scope.open()) {
                CsvText read = CsvText.read(saved.text.toString());
                if (!read.columns().equals(saved.expected())) {
                    misread.add("seed " + seed + ":\n" + saved.text.substring(0, Math.min(200, saved.text.length()))
                            + "\n" + read.table() + read.notes() + "\n");
                }
            } catch (TensorFormatException e) {
                assertThat(e).as("seed %d:%n%s", seed, saved.text).hasMessageContaining("CsvOptions.with");
                refusals.add("seed " + seed + ":\n" + saved.text.substring(0, Math.min(100, saved.text.length())) + "\n"
                        + e.getMessage() + "\n");
            }
        }
        assertThat(misread).isEmpty();
        assertThat(refusals).hasSizeLessThan(TABLES / 15);
    }

    @Test
    void whateverIsWrittenIsReadBack() throws IOException {
        List<DType> dtypes = new ArrayList<>(List.of(DType.values()));
        dtypes.remove(DType.STRING);
        for (int seed = 0; seed < TABLES; seed++) {
            Random random = new Random(seed * 7919L);
            try (Scope _ = Scope.open()) {
                DType dtype = pick(random, dtypes);
                CsvTable table = awkwardTable(random, dtype);
                CsvOptions options = CsvOptions.defaults();
                options = random.nextBoolean()
                        ? options
                        : options.withDelimiter(pick(random, List.of(',', ';', '\t', '|', ' ', ':', '~', '/')));
                options = random.nextInt(3) > 0 ? options : options.withDecimalMark(pick(random, List.of(',', '.')));
                boolean header = random.nextInt(4) > 0 ? table.hasHeader() : !table.hasHeader();
                options = header == table.hasHeader() && random.nextBoolean() ? options : options.withHeader(header);
                CsvOptions written = options;
                String text = new String(bytesOf(out -> Csv.write(out, table, written)), UTF_8);
                DType wide = dtype.isComplex() || dtype == DType.UINT64 || dtype == DType.INT64
                        ? dtype
                        : dtype == DType.FLOAT32 || dtype == DType.FLOAT16 || dtype == DType.BFLOAT16
                                ? DType.FLOAT32
                                : DType.FLOAT64;
                for (CsvOptions reading : List.of(CsvOptions.defaults(), written)) {
                    try {
                        CsvTable read = CsvText.read(text, wide == DType.FLOAT64 ? reading : reading.withDtype(wide))
                                .table();
                        assertSame(read, table, header, wide);
                    } catch (AssertionError | TensorFormatException e) {
                        throw new AssertionError(
                                "seed " + seed + ", same options " + reading.equals(written) + ":\n" + text
                                        + e.getMessage(),
                                e);
                    }
                }
            }
        }
    }

    private static CsvTable awkwardTable(Random random, DType dtype) {
        int rows = pick(random, List.of(0, 1, 2, 3, 7, 230));
        int width = random.nextInt(4);
        List<String> names = new ArrayList<>(random.nextBoolean() ? AWKWARD : NAMES);
        Collections.shuffle(names, random);
        List<Double> plain = List.of(0.0, 1.0, 2.0, 1.234, 100.0, 250.0, 2019.0, 2020.0, Double.NaN);
        Tensor values = random.nextBoolean()
                ? new RandomTensors(random.nextInt()).special(dtype, rows, width)
                : Tensor.of(random.ints((long) rows * width)
                                .mapToDouble(_ -> pick(random, plain))
                                .toArray())
                        .reshape(rows, width)
                        .astype(dtype);
        CsvTable table = random.nextBoolean() ? CsvTable.of(values) : CsvTable.of(values, names.subList(0, width));
        for (int column = width; column < width + 2 && random.nextBoolean(); column++) {
            List<String> cells = random.nextBoolean() ? LABELS : List.of(pick(random, AWKWARD), pick(random, AWKWARD));
            table = table.withText(
                    table.hasHeader() ? names.get(column) : "" + column,
                    Tensor.of(
                            random.ints(rows).mapToObj(_ -> pick(random, cells)).toArray(String[]::new)));
        }
        return table;
    }

    private static void assertSame(CsvTable read, CsvTable written, boolean header, DType dtype) {
        assertThatTensor(read.values()).isExactly(written.values().astype(dtype));
        assertThat(read.hasHeader()).isEqualTo(header);
        if (header) {
            assertThat(read.names()).isEqualTo(written.names());
            assertThat(read.text().keySet())
                    .containsExactlyElementsOf(written.text().keySet());
        }
        List<Tensor> text = List.copyOf(read.text().values());
        assertThat(text).hasSameSizeAs(written.text().values());
        int column = 0;
        for (Tensor expected : written.text().values()) {
            assertThatTensor(text.get(column++)).isExactly(expected);
        }
    }
}
