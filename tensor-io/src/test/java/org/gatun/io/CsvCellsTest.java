package org.gatun.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.gatun.io.text.Numbers;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Elements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvCellsTest {
    private static final double NAN = Double.NaN;
    private static final CsvOptions DEFAULTS = CsvOptions.defaults();

    private static CsvTable read(String text, CsvOptions options) throws IOException {
        return Csv.read(stream(text.getBytes(UTF_8)), options);
    }

    private static Tensor values(String text) throws IOException {
        return read(text, DEFAULTS).values();
    }

    @Test
    void gapsAreNaN() throws IOException {
        assertThatTensor(values("a,b\nNA,\n1,N/A\n,\n#N/A,nan\n-Inf,2\n"))
                .hasValues(NAN, NAN, 1, NAN, NAN, NAN, NAN, NAN, Double.NEGATIVE_INFINITY, 2);
        assertThatTensor(read("a\n1\n2\n-999\n", DEFAULTS.withMissingValues("-999"))
                        .values())
                .hasValues(1, 2, NAN);
    }

    @Test
    void textIsKeptAsItIs() throws IOException {
        CsvTable table = read("n,t\n1,NA\n2,Nan\n3,\n4,\" a,\"\"b\"\"\nc\"\n5,2020-01-02\n6,1f\n7,0x1p3\n", DEFAULTS);
        assertThat(Elements.strings(table.column("t")))
                .containsExactly("NA", "Nan", "", " a,\"b\"\nc", "2020-01-02", "1f", "0x1p3");
        assertThat(read("zip,n\n02134,1\n", DEFAULTS.withTextColumns(0))
                        .column("zip")
                        .getString(0))
                .isEqualTo("02134");
    }

    @Test
    void textFarBelowTheSampleIsStillNoticed() {
        assertRefused(() -> values("a,b\n" + "1,2\n".repeat(50_000) + "3,four\n"), "line 50002, column 2", "'four'");
        assertRefused(() -> values("a,b\n" + "1,2\n".repeat(50_000) + "#DIV/0!,4\n"), "line 50002, column 1");
    }

    @Test
    void oneClearCellSettlesTheNumberStyle() throws IOException {
        assertThatTensor(values("a;b\n1.234,5;2.000\n")).hasValues(1234.5, 2000);
        assertThatTensor(values("a,b\n\"1,234,567.5\",\"2,000\"\n")).hasValues(1234567.5, 2000);
        assertThatTensor(values("a;b\n1\u202f234,5;2 000\n")).hasValues(1234.5, 2000);
        assertThatTensor(values("a;b\n" + "1,234;1\n".repeat(300) + "0,5;1\n").slice("::300, 0"))
                .hasValues(1.234, 0.5);
        assertRefused(() -> values("a;b\n0.5;1\n0.25;1,5\n"), "line 3, column 2", "decimal mark");
    }

    @Test
    void columnsAreChosenByNameOrPosition() throws IOException {
        String text = "a,b,mixed,d\n1,x,2,3\n4,y,z,6\n";
        for (CsvOptions options : List.of(DEFAULTS.withColumns("d", "b", "a"), DEFAULTS.withColumns(-1, 1, 0))) {
            CsvTable table = read(text, options.withHeader(true));
            assertThat(table.names()).containsExactly("d", "a");
            assertThatTensor(table.values()).hasValues(3, 1, 6, 4);
            assertThatTensor(table.column("a")).hasValues(1, 4);
            assertThat(table.text()).containsOnlyKeys("b");
        }
        assertRefused(() -> read(text, DEFAULTS.withColumns("e")), "no column 'e'", "[a, b, mixed, d]");
        assertRefused(() -> read(text, DEFAULTS.withColumns(4)), "no column '4'");
        assertThatIllegalArgumentException().isThrownBy(() -> read(text, DEFAULTS.withColumns(0, -4)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a\n1", DEFAULTS).column("b"));
    }

    @Test
    void otherDtypesAreExact() throws IOException {
        CsvOptions longs = DEFAULTS.withDtype(DType.INT64);
        assertThat(read("9223372036854775807,-2.0\n1e3,0", longs).values().toLongArray())
                .containsExactly(Long.MAX_VALUE, -2, 1000, 0);
        for (String bad : List.of("1.5", "9223372036854775808", "1e999999999", "NA", "inf")) {
            assertRefused(() -> read("a\n1\n" + bad, longs), "line 3", "64-bit integer");
            assertRefused(() -> read("a\n" + bad + "\n1", longs), "line 2", "64-bit integer");
        }
        assertThat(read("0.1,x\n", DEFAULTS.withDtype(DType.FLOAT32)).values().toFloatArray())
                .containsExactly(0.1f);
    }

    @Test
    void senselessOptionsAreRefused() {
        List<Runnable> calls = List.of(
                () -> DEFAULTS.withDelimiter('"'),
                () -> DEFAULTS.withDecimalMark(';'),
                () -> DEFAULTS.withThousandsSeparator('x'),
                () -> DEFAULTS.withDecimalMark(',').withThousandsSeparator(','),
                () -> DEFAULTS.withSkipLines(-1),
                () -> DEFAULTS.withColumns(new int[0]),
                () -> DEFAULTS.withDtype(DType.BOOL));
        calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
    }

    @Test
    void numbersRoundAsTheJdkRoundsThem() {
        Random random = new Random(5);
        for (int i = 0; i < 100_000; i++) {
            StringBuilder digits = new StringBuilder();
            random.ints(random.nextInt(1, 24), 0, 10).forEach(digits::append);
            digits.insert(random.nextInt(digits.length() + 1), '.');
            int range = random.nextBoolean() ? 25 : 340;
            String text = (i % 3 == 0 ? "-" : "") + digits + (i % 2 == 0 ? "" : "e" + random.nextInt(-range, range));
            long expected = Double.doubleToRawLongBits(Double.parseDouble(text));
            assertThat(Double.doubleToRawLongBits(Numbers.parse(text, '.')))
                    .as(text)
                    .isEqualTo(expected);
            assertThat(Double.doubleToRawLongBits(Numbers.parse(text.replace('.', ','), ',')))
                    .as(text)
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "e5", "1e", "1e+", "1e1.5", "1.2.3", "1d", "0x10", "1 ", "--1", "1_000", "١"})
    void otherSpellingsAreNotNumbers(String text) {
        assertThat(Numbers.parse(text, '.')).isNaN();
    }
}
