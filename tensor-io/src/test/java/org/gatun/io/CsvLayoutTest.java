package org.gatun.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.gzip;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.testing.Elements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in the ways that people save it. */
class CsvLayoutTest {
    private static final String TABLE = "größe,kind,weight\n1.5,a,-2\n0.25,b c,30\n";

    private static CsvTable read(String text) throws IOException {
        return Csv.read(stream(text.getBytes(UTF_8)));
    }

    private static void assertIsTheTable(CsvTable table) {
        assertThat(table.names()).containsExactly("größe", "weight");
        assertThatTensor(table.values()).hasShape(2, 2).hasValues(1.5, -2, 0.25, 30);
        assertThat(table.text()).containsOnlyKeys("kind");
        assertThat(Elements.strings(table.column("kind"))).containsExactly("a", "b c");
    }

    static Stream<String> spellings() {
        return Stream.of(
                TABLE,
                TABLE.strip(),
                TABLE.replace("\n", "\r\n"),
                TABLE.replace("\n", "\r"),
                TABLE.replace("\n", "\r\r\n"),
                TABLE.replace(',', '\t'),
                TABLE.replace(',', '|'),
                TABLE.replace(',', ';'),
                TABLE.replace(',', ';').replace('.', ','),
                TABLE.replace(',', '\t').replace('.', ','),
                TABLE.replace(",", " , "),
                TABLE.replace("\n", ",\n"),
                TABLE.replace("weight", "weight,"),
                TABLE.replace("-2", "-2,").replace("30", "30,"),
                TABLE.replace("-", "\u2212").replace("30", "\u00a0+3E1"),
                TABLE.replaceAll("[^,\n]+", "\"$0\""),
                TABLE.replaceAll("[^,\n]+", "\"$0\"").replace(",", ", "),
                TABLE.replace("1.5", "\"1,5\"").replace("0.25", "\"0,25\""),
                TABLE.replace("b c", "\"b c\"").replace(",", "   ").replace("\n", " \n  "),
                "\n\n" + TABLE.replace("\n", "\n \n"),
                "# it's \"odd\n" + TABLE.replace("\n", "\n# remark, one, two\n") + "#9,z,9\n",
                "# " + TABLE,
                "Weights\n" + TABLE,
                "Weights,,\n,,\n" + TABLE + ",,\n,,\n",
                "\"Weights\" by size, 2020\nExported\nPage 1\n\n" + TABLE,
                "Weights, by size, 2020\n\n" + TABLE,
                "sep=;\r\n" + TABLE.replace(',', ';'),
                TABLE + "\u001a");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameTable(String text) throws IOException {
        assertIsTheTable(read(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkNamesTheEncoding(String charset) throws IOException {
        byte[] bytes = ("\ufeff" + TABLE).getBytes(charset);
        assertIsTheTable(Csv.read(stream(bytes)));
        assertIsTheTable(Csv.read(stream(gzip(bytes)), CsvOptions.defaults().withCharset(ISO_8859_1)));
        assertThatTensor(TensorFiles.read(stream("\ufeff1\t2".getBytes(charset))))
                .hasValues(1, 2);
    }

    @Test
    void utf16NeedsNoMark() throws IOException {
        assertIsTheTable(Csv.read(stream(TABLE.getBytes(UTF_16LE))));
        assertIsTheTable(Csv.read(stream(TABLE.getBytes(UTF_16BE))));
    }

    @Test
    void aWesternCodePageIsNotedAndAnyOtherMustBeNamed() throws IOException {
        CsvTable western = Csv.read(stream(TABLE.getBytes("windows-1252")));
        assertIsTheTable(western);
        assertThat(western.notes()).singleElement().asString().contains("line 1", "windows-1252", "withCharset");

        Charset cyrillic = Charset.forName("windows-1251");
        byte[] bytes = ("n,city\n" + "1,Omsk\n".repeat(20_000) + "2,Москва\n").getBytes(cyrillic);
        assertRefused(() -> Csv.read(stream(bytes)), "line 20002, column 2", "withCharset");
        assertThat(Csv.read(stream(bytes), CsvOptions.defaults().withCharset(cyrillic))
                        .column("city")
                        .getString(-1))
                .isEqualTo("Москва");
        assertThat(Csv.read(stream(bytes), CsvOptions.defaults().withColumns("n"))
                        .values()
                        .getDouble(-1, 0))
                .isEqualTo(2);
    }

    @Test
    void brokenUtf8IsRefusedWhereItIs() {
        InputStream mixed =
                new SequenceInputStream(stream(TABLE.getBytes(UTF_8)), stream("1,é,2".getBytes(ISO_8859_1)));
        assertRefused(() -> Csv.read(mixed), "line 4, column 2", "not UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2\n3,4",
                "1 2\n3 4\n",
                "1;2\n3;4",
                "Title\n1.0,2\n3,4",
                "# made here, today\n1,2\n3,4",
                "1,2,\n3,4,"
            })
    void withoutAHeaderColumnsAreNamedByPosition(String text) throws IOException {
        CsvTable table = read(text);
        assertThat(table.hasHeader()).isFalse();
        assertThat(table.names()).containsExactly("0", "1");
        assertThatTensor(table.values()).hasValues(1, 2, 3, 4);
    }

    @Test
    void aFirstRowWithTextOnlyInTextColumnsIsData() throws IOException {
        assertThatTensor(read("setosa,1,\nvirginica,2,3\n").values()).hasValues(1, Double.NaN, 2, 3);
    }

    @Test
    void aTitleIsNoted() throws IOException {
        assertThat(read("Weights\n" + TABLE).notes()).containsExactly("line 1: passed over as a title: 'Weights'");
    }

    @Test
    void aRowOfTotalsAndAnEmptyLastColumnAreNoted() throws IOException {
        CsvTable table = read("a,1,\nb,2,\nTotal,3,\n");
        assertThatTensor(table.values()).hasValues(1, 2, 3);
        assertThat(table.notes()).hasSize(2);
        assertThat(String.join(" ", table.notes())).contains("'Total'", "column 3");
    }

    @Test
    void readsTheHeadersOfNumPyPandasAndR() throws IOException {
        assertThat(read("# x y\n1.0e+00 2.0e+00\n").names()).containsExactly("x", "y");
        assertThat(read("#,x\n1,2\n").names()).containsExactly("#", "x");
        assertThat(read(",x,x\n0,1.5,2\n").names()).containsExactly("0", "x", "x.1");
        assertThat(read("\"x\"\t\"y\"\n\"a\"\t1\t2\n\"b\"\t3\t4\n").names()).containsExactly("x", "y");
    }

    @Test
    void aSingleColumnOrRowIsStillAMatrix() throws IOException {
        assertThatTensor(read("x\n1\n\n\"\"\n2\n").values()).hasShape(3, 1).hasValues(1, Double.NaN, 2);
        assertThatTensor(read("1.5,2.5").values()).hasShape(1, 2);
        assertThatTensor(read("a,b\n").values()).hasShape(0, 2);
        assertThatTensor(read("1,5;2,5\n3,5;4,5").values()).hasValues(1.5, 2.5, 3.5, 4.5);
    }

    @Test
    void spacesAndBarsWithinTextAreNotDelimiters() throws IOException {
        assertThatTensor(read("Room 101,5\nRoom 102,6\n").values()).hasValues(5, 6);
        assertThatTensor(read("id,tags\n1,a|22|333\n2,b|44|555\n").values()).hasValues(1, 2);
    }

    @Test
    void aTableOfTextNotesItsHeader() throws IOException {
        CsvTable table = read("name,city\nAda,Bath\n");
        assertThat(table.text()).containsOnlyKeys("name", "city");
        assertThat(table.notes()).singleElement().asString().contains("withHeader");
    }

    @Test
    void rowsWiderThanTheSampleAndLongPreamblesAreRead() throws IOException {
        assertThatTensor(read(("1.5,".repeat(19_999) + "2\n").repeat(3)).values())
                .hasShape(3, 20_000);
        assertIsTheTable(read("# remark\n".repeat(20_000) + TABLE));
    }

    static Stream<Arguments> ambiguities() {
        CsvOptions options = CsvOptions.defaults();
        return Stream.of(
                arguments(
                        "a;b\n1,234;5\n",
                        "line 2, column 1 ('a')",
                        "withDecimalMark(',')",
                        options.withDecimalMark(','),
                        1.234),
                arguments(
                        "a;b\n1.234;5\n",
                        "line 2, column 1",
                        "withThousandsSeparator('.')",
                        options.withThousandsSeparator('.'),
                        1234),
                arguments(
                        "a,b\n\"1,234\",0.5\n",
                        "line 2, column 1",
                        "withThousandsSeparator(',')",
                        options.withThousandsSeparator(','),
                        1234),
                arguments("x\n1,5\n2,5\n", "line 2, column 1", "withDecimalMark", options.withDecimalMark(','), 1.5),
                arguments("x,1,2\n7,1,2\n8,3,4\n", "line 1, column 1", "withHeader", options.withHeader(true), 7),
                arguments("Ann,2019\nBob,1\nCy,3\n", "line 1", "withHeader", options.withHeader(true), 1),
                arguments("0,1,2\n0.5,1,2\n", "line 1", "withHeader", options.withHeader(false), 0),
                arguments(
                        "colour,n\n#ff0000,1\nred,2\n",
                        "line 2, column 1",
                        "withComments",
                        options.withComments(false),
                        1),
                arguments(
                        "Sales, spring\r\n1,2,3\r\n4,5,6\r\n",
                        "line 1, column 3",
                        "withSkipLines",
                        options.withSkipLines(1),
                        1),
                arguments(
                        "a,b\n1,2\n3,4\n5,?\n",
                        "line 4, column 2 ('b')",
                        "withMissingValues",
                        options.withMissingValues("?"),
                        1),
                arguments(
                        "n,code\n1,11\n2,22\n3,about 33\n",
                        "line 4, column 2",
                        "withTextColumns",
                        options.withTextColumns("code"),
                        1),
                arguments(
                        "id\n9007199254740993\n", "line 2, column 1", "INT64", options.withDtype(DType.INT64), 0x1p53));
    }

    @ParameterizedTest
    @MethodSource("ambiguities")
    void anAmbiguityNamesItsPlaceAndTheOptionThatSettlesIt(
            String text, String place, String option, CsvOptions settled, double first) throws IOException {
        assertRefused(() -> read(text), place, option);
        assertThat(Csv.read(stream(text.getBytes(UTF_8)), settled).values().getDouble(0, 0))
                .isEqualTo(first);
    }

    @Test
    void faultsNameTheirLine() {
        assertRefused(() -> read("Title\na,b\n1,2\n\n3\n4,5\n"), "line 5, column 2", "1 cells");
        assertRefused(() -> read("a,b\n1,2\n3,4\n5,6,7\n"), "line 4, column 3");
        assertRefused(() -> read("1,2\n3,4,5\n6,7,8\n"), "line 1");
        assertRefused(() -> read("a,b\n1,\"x\ny\"\n2,\"open\n3,z\n"), "line 4, column 2", "quote");
        assertRefused(() -> read("a,b\n1,2\n\"3\"x,4\n"), "line 3", "quote");
        assertRefused(() -> read("a,b\n?,?\n1,2\n3,4\n"), "line 2", "'1' on line 3");
        assertRefused(() -> read("a,b\n\"3\"x,4\n1,2\n"), "line 2", "quote");
        assertRefused(() -> read("\"1,2\n3,4\n"), "line 1", "quote");
        assertRefused(() -> read(" \n"), "no rows");
        assertRefused(() -> read("#a,1\n"), "withComments");
    }
}
