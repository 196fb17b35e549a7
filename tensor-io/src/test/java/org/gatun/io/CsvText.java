package org.gatun.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.logging.Logger;
import org.gatun.testing.Elements;

/** Reads tables from strings, with their warnings caught rather than printed, and puts tables into words. */
record CsvText(CsvTable table, List<String> warnings) {
    private static final Logger LOG = Logger.getLogger("org.gatun.io");

    static CsvText read(String text, CsvOptions options) throws IOException {
        List<String> warnings = new ArrayList<>();
        LOG.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            return new CsvText(Csv.read(Samples.stream(text.getBytes(UTF_8)), options), warnings);
        } finally {
            LOG.setFilter(null);
        }
    }

    static CsvText read(String text) throws IOException {
        return read(text, CsvOptions.defaults());
    }

    String notes() {
        return String.join("\n", table.notes());
    }

    /** Returns {@code a=[1, 2] t=['x', 'y']}: the numeric columns, then the text columns. */
    String columns() {
        return describe(table);
    }

    static String describe(CsvTable table) {
        StringJoiner columns = new StringJoiner(" ");
        for (String name : table.names()) {
            String values = Arrays.toString(table.column(name).toDoubleArray());
            columns.add(name + "=" + values.replaceAll("\\.0(?=[,\\]])", ""));
        }
        table.text()
                .forEach((name, column) -> columns.add(name + "="
                        + Elements.strings(column).stream()
                                .map(cell -> "'" + cell + "'")
                                .toList()));
        return columns.toString();
    }
}
