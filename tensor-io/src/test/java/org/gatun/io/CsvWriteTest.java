package org.gatun.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.io.Samples.bytesOf;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CsvWriteTest {
    @TempDir
    Path directory;

    private static String written(CsvTable table, CsvOptions options) throws IOException {
        return new String(bytesOf(out -> Csv.write(out, table, options)), UTF_8);
    }

    @ParameterizedTest
    @EnumSource(
            value = DType.class,
            names = {"STRING", "COMPLEX64", "COMPLEX128", "BFLOAT16"},
            mode = EnumSource.Mode.EXCLUDE)
    void numPyReadsBackEveryValue(DType dtype) throws IOException {
        Tensor values = new RandomTensors(4).special(dtype, 6, 20).transpose();
        Path file = directory.resolve("a.tsv.gz");
        Csv.write(file, values);
        assertThatTensor(NumPy.eval("np.loadtxt(a, b.dtype, delimiter='\\t')", file, values))
                .isExactly(values);
        if (dtype == DType.FLOAT64 || dtype == DType.FLOAT32 || dtype == DType.INT64) {
            assertThatTensor(Csv.read(file, CsvOptions.defaults().withDtype(dtype))
                            .values())
                    .isExactly(values);
        }
    }

    @Test
    void readsWhatSavetxtWrites() throws IOException {
        Tensor values = new RandomTensors(6).special(DType.FLOAT64, 3000, 7);
        Path file = directory.resolve("a.txt");
        NumPy.run("np.savetxt(a, b, header='a b c d e f g', footer='the end')", file, values);
        assertThatTensor(TensorFiles.read(file)).isExactly(values);
    }

    @Test
    void aTableIsWrittenAsItWasRead() throws IOException {
        String text = "\"#id\",name,x\n1.0,\"a,\"\"b\"\"\",nan\n2.0,\"\",-0.5\n3.0,\" c\",inf\n";
        assertThat(written(Csv.read(stream(text.getBytes(UTF_8))), CsvOptions.defaults()))
                .isEqualTo(text);
    }

    @Test
    void decimalCommasBringSemicolons() throws IOException {
        CsvTable table = CsvTable.of(Tensor.of(new double[][] {{1.5, -2}}), List.of("a", "b"));
        assertThat(written(table, CsvOptions.defaults().withDecimalMark(','))).isEqualTo("a;b\n1,5;-2,0\n");
        assertThat(written(table, CsvOptions.defaults().withHeader(false))).isEqualTo("1.5,-2.0\n");
    }

    @Test
    void whatCouldBeMisreadIsSpeltSoThatItCannot() throws IOException {
        CsvOptions defaults = CsvOptions.defaults();
        Tensor values = Tensor.of(new double[][] {{1.234, 2}});
        assertThat(written(CsvTable.of(values, List.of("400", "-1")), defaults))
                .isEqualTo("\"400\",\"-1\"\n1.234,2.0\n");
        assertThat(written(CsvTable.of(values), defaults.withDecimalMark(','))).isEqualTo("1,2340;2,0\n");
        assertThat(written(CsvTable.of(Tensor.of(new long[][] {{2019, 2020}, {5, 7}})), defaults))
                .isEqualTo("+2019,2020\n5,7\n");
        assertThat(written(
                        CsvTable.of(values, List.of("a", "b")).withText("zip", Tensor.of(new String[] {"007"})),
                        defaults))
                .isEqualTo("a,b,\"zip\"\n1.234,2.0,\"007\"\n");
        assertThat(written(CsvTable.of(Tensor.zeros(DType.INT8, 0, 3)), defaults))
                .isEqualTo("# Gatun table: delimiter=U+002C header=false columns=3 text=\n");
    }

    @Test
    void numPyReadsBackComplexNumbers() throws IOException {
        Tensor values = new RandomTensors(2).special(DType.COMPLEX128, 20, 3);
        Path file = directory.resolve("a.csv");
        Csv.write(file, values);
        assertThatTensor(NumPy.eval("np.loadtxt(a, complex, delimiter=',')", file))
                .isExactly(values);
        assertThatTensor(TensorFiles.read(file)).isExactly(values);
    }

    @Test
    void aFloatThatWouldRoundTwiceGetsMoreDigits() throws IOException {
        float value = Float.intBitsToFloat(0x15ae43fd);
        assertThat((float) Double.parseDouble(Float.toString(value))).isNotEqualTo(value);
        String text = written(CsvTable.of(Tensor.of(new float[] {value})), CsvOptions.defaults());
        assertThat((float) Double.parseDouble(text)).isEqualTo(value);
    }

    @Test
    void textCannotActAsAFormula() throws IOException {
        String[] cells = {"=1+1", "+a", "-a", "@SUM(A1)", " =b", "x;=c", "\uff1dd", "a=b"};
        CsvTable table =
                CsvTable.of(Tensor.full(DType.INT8, -1, 8), List.of("=n")).withText("t", Tensor.of(cells));
        assertThat(written(table, CsvOptions.defaults()).lines())
                .containsExactly(
                        "'=n,t",
                        "-1,'=1+1",
                        "-1,'+a",
                        "-1,'-a",
                        "-1,'@SUM(A1)",
                        "-1,' =b",
                        "-1,x;'=c",
                        "-1,'\uff1dd",
                        "-1,a=b");
    }

    @Test
    void whatCannotBeWrittenIsRefused() {
        Tensor column = Tensor.arange(2);
        List<AtomicFile.Content<Path>> calls = List.of(
                path -> Csv.write(path, Tensor.zeros(DType.INT8, 1, 1, 1)),
                path -> Csv.write(path, Tensor.of(new String[] {"a"})),
                path -> CsvTable.of(column, List.of("a", "b")),
                path -> CsvTable.of(column).withText("t", column),
                path -> CsvTable.of(column).withText("0", Tensor.of(new String[] {"a", "b"})),
                path -> Csv.write(
                        path,
                        CsvTable.of(column, List.of("ż")),
                        CsvOptions.defaults().withCharset(ISO_8859_1)));
        calls.forEach(
                call -> assertThatIllegalArgumentException().isThrownBy(() -> call.writeTo(directory.resolve("a"))));
        assertThat(directory).isEmptyDirectory();
    }
}
