package org.gatun.io.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.gatun.io.ReadOptions;
import org.gatun.io.bytes.KeptOpen;
import org.gatun.io.csv.Heading.Header;

/**
 * Writes a table so that it reads back with no options. The reader's own decision is tried on the first rows: in the
 * plain spelling, then with all text quoted. If neither would do, a {@link Directive} states the layout.
 */
public final class TableWriter {
    private TableWriter() {}

    public static void write(Columns table, CsvSettings settings, OutputStream out) throws IOException {
        TableText text = new TableText(table, settings, false);
        boolean clear = readsBack(text, settings);
        if (!clear) {
            text = new TableText(table, settings, true);
            clear = readsBack(text, settings);
        }
        try (Writer writer = new OutputStreamWriter(new KeptOpen(out), text.charset)) {
            if (!clear) {
                writer.write(text.directive().line());
            }
            text.open().transferTo(writer);
        }
    }

    /** Tries the text with no options, and with those that it is written with. */
    private static boolean readsBack(TableText text, CsvSettings written) throws IOException {
        Sample sample = new Sample(text.open(), 0, ReadOptions.defaults().maxHeaderBytes());
        if (!sample.isEnough()) {
            return true;
        }
        CsvSettings same = new CsvSettings();
        same.delimiter = written.delimiter;
        same.decimalMark = written.decimalMark;
        same.header = written.header;
        boolean plain = same.delimiter == null && same.decimalMark == null && same.header == null;
        return sample.takeDelimiterHint() == 0
                && isReadAs(text, sample.text(), new CsvSettings())
                && (plain || isReadAs(text, sample.text(), same));
    }

    private static boolean isReadAs(TableText text, String sample, CsvSettings settings) {
        Heading heading = new LayoutChoice(sample, settings).winner();
        Directive wanted = text.directive();
        if (heading == null
                || heading.titles() > 0
                || heading.header() != (wanted.header() ? Header.NAMES : Header.NONE)) {
            return false;
        }
        Plan plan = new Plan(heading, settings);
        List<String> names = text.names();
        boolean unsplit = names.size() == 1 && settings.delimiter == null;
        boolean same = plan.requiredWidth == names.size()
                && plan.names.size() == names.size()
                && (plan.dialect.delimiter() == wanted.delimiter() || unsplit)
                && (!wanted.header()
                        || (plan.names.equals(names) && heading.top().line() == 1))
                && plan.data.size() == heading.data().size()
                && !text.endsInEmptyRow();
        for (int column = 0; column < names.size() && same; column++) {
            same = text.marked.get(column)
                    ? plan.quotedText.get(column)
                    : wanted.text().get(column) || !plan.isText(column);
        }
        return same;
    }
}
