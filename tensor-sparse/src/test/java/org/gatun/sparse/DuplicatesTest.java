package org.gatun.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Entries stored for one cell give their exact sum, rounded once, by whichever way the cell is read. */
class DuplicatesTest {
    private static CooMatrix inOneCell(Tensor values) {
        Tensor ones = Tensor.ones(DType.INT32, values.size());
        return CooMatrix.wrap(2, 2, ones, ones, values);
    }

    private static void assertSum(Tensor values, Tensor sum) {
        for (Format format : Format.values()) {
            SparseMatrix matrix = format.of(inOneCell(values));
            List<SparseMatrix> forms = List.of(
                    matrix,
                    matrix.toCsr(),
                    matrix.toCsc(),
                    matrix.toCoo(),
                    matrix.toDok(),
                    matrix.sumDuplicates(),
                    matrix.add(SparseMatrix.zeros(values.dtype(), 2, 2)));
            for (SparseMatrix form : forms) {
                assertThatTensor(form.toDense().slice("1, 1"))
                        .as(format + " " + form)
                        .isExactly(sum);
                assertThatTensor(form.diagonal().slice("1")).isExactly(sum);
                assertThat(form.getComplex(1, 1)).isEqualTo(sum.getComplex());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT32, 0x1p24 1 1, 16777218",
        "FLOAT32, 0x1p127 0x1p127 -0x1p127, 0x1p127",
        "FLOAT32, 1 0x1p100 -0x1p100, 1",
        "FLOAT64, 0x1p53 1 1, 9007199254740994",
        "FLOAT64, 1 Infinity 1, Infinity",
        "FLOAT16, 2048 1 1, 2050",
        "FLOAT16, 2048 1 0x1p-20, 2050",
        "BFLOAT16, 256 1 1, 258",
        "BFLOAT16, 256 1 0x1p-20, 258",
        "INT8, 100 100 -90, 110",
        "BOOL, 1 1 0, 1"
    })
    void realSumsAreRoundedOnce(DType dtype, String terms, String sum) {
        Tensor values = Tensor.of(Arrays.stream(terms.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray());
        assertSum(
                values.astype(dtype),
                Tensor.scalar(DType.FLOAT64, Double.parseDouble(sum)).astype(dtype));
    }

    @ParameterizedTest
    @CsvSource({"COMPLEX64, 16777216", "COMPLEX128, 9007199254740992"})
    void bothPartsOfComplexSumsAreRoundedOnce(DType dtype, double large) {
        Tensor values = Tensor.zeros(dtype, 3);
        values.setComplex(new Complex(large, 1), 0);
        values.setComplex(new Complex(1, large), 1);
        values.setComplex(new Complex(1, 1), 2);
        Tensor sum = Tensor.zeros(dtype);
        sum.setComplex(new Complex(large + 2, large + 2));
        assertSum(values, sum);
    }

    @Test
    void countsDoNotStall() {
        assertSum(Tensor.ones(DType.FLOAT16, 50_016), Tensor.scalar(DType.FLOAT16, 50_016));
        assertSum(Tensor.full(DType.FLOAT32, 1 + 0x1p-23, 1 << 16), Tensor.scalar(DType.FLOAT32, 0x1p16 + 0x1p-7));
    }
}
