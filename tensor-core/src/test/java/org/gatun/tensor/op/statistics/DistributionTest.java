package org.gatun.tensor.op.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import org.gatun.tensor.*;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Histogram;
import org.gatun.tensor.QuantileMethod;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.op.keys.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionTest {
    private static final double NAN = Double.NaN;

    @Test
    void medianAveragesTheMiddleAndSpreadsNan() {
        Tensor t = Tensor.of(new double[][] {{10, 7, 4, 1}, {3, 2, NAN, 1}});
        assertThat(t.median(1).toDoubleArray()).isEqualTo(new double[] {5.5, NAN});
        assertThat(t.median(Axes.keep(0)).shape()).isEqualTo(Shape.of(1, 4));
        assertThat(Tensor.of(5, 1, 2).median().dtype()).isEqualTo(DType.FLOAT64);
        assertThat(Tensor.arange(24).reshape(2, 3, 4).median(2, 0).toDoubleArray())
                .containsExactly(7.5, 11.5, 15.5);
        assertThat(Tensor.zeros(DType.FLOAT32, 0).median().getDouble()).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"LINEAR, 17.5, 30", "LOWER, 10, 20", "HIGHER, 20, 40", "NEAREST, 20, 40", "MIDPOINT, 15, 30"})
    void quantileMethodsFollowTheirDefinitions(QuantileMethod method, double quarter, double half) {
        Tensor result = Tensor.of(80, 10, 40, 20).quantile(Tensor.of(0, 0.25, 0.5, 1), Axes.of(), method);
        assertThat(result.toDoubleArray()).containsExactly(10, quarter, half, 80);
        assertThat(Tensor.of(1, NAN, 2).quantile(0, Axes.of(), method).getDouble())
                .isNaN();
    }

    @Test
    void theAxesOfSeveralQuantilesComeFirst() {
        Tensor t = Tensor.arange(6).reshape(2, 3).astype(DType.FLOAT32);
        assertThat(t.quantile(Tensor.of(0.0, 0.5), 0).toDoubleArray()).containsExactly(0, 1, 2, 1.5, 2.5, 3.5);
        assertThat(t.quantile(0.5, 1).dtype()).isEqualTo(DType.FLOAT32);
    }

    @Test
    void theLastBinIncludesItsRightEdge() {
        Tensor t = Tensor.of(0, 1, 1, 2, 4, 5, NAN, -1);
        Histogram even = t.histogram(4, 0, 4);
        assertThat(even.counts().toLongArray()).containsExactly(1, 2, 1, 1);
        assertThat(even.edges().toDoubleArray()).containsExactly(0, 1, 2, 3, 4);
        assertThat(even.density().toDoubleArray()).containsExactly(0.2, 0.4, 0.2, 0.2);
        assertThat(t.histogram(Tensor.of(0, 2, 2, 4)).counts().toLongArray()).containsExactly(3, 0, 2);
        assertThat(t.histogram(2, 0, 4, t).counts().toDoubleArray()).containsExactly(2, 6);
    }

    @Test
    void aConstantTensorGetsARangeOfOne() {
        assertThat(Tensor.of(3, 3).histogram(2).edges().toDoubleArray()).containsExactly(2.5, 3, 3.5);
    }

    @ParameterizedTest
    @CsvSource({"FLOAT32", "FLOAT64", "INT16", "UINT8", "UINT64", "BFLOAT16"})
    void countsAgreeWithTheEdgesThatAreReturned(DType dtype) {
        Tensor t = Samples.NORMAL.vector(dtype, 100_000);
        Histogram histogram = t.histogram(7);
        double[] values = t.toDoubleArray();
        double[] edges = histogram.edges().toDoubleArray();
        long[] expected = new long[7];
        Arrays.setAll(
                expected,
                bin -> Arrays.stream(values)
                        .filter(x -> x >= edges[bin] && (bin == 6 || x < edges[bin + 1]))
                        .count());
        assertThat(histogram.counts().toLongArray()).isEqualTo(expected);
        assertThat(t.histogram(histogram.edges()).counts().toLongArray()).isEqualTo(expected);
    }

    @Test
    void bincountCountsAndWeighs() {
        Tensor t = Tensor.of(1, 3, 1);
        assertThat(t.bincount().toLongArray()).containsExactly(0, 2, 0, 1);
        assertThat(t.bincount(Tensor.of(0.5, 2, 0.25), 5).toDoubleArray()).containsExactly(0, 0.75, 0, 2, 0);
        assertThat(Tensor.of(200, 200).astype(DType.UINT8).bincount().getLong(200))
                .isEqualTo(2);
        assertThat(Tensor.arange(0).bincount(2).toLongArray()).containsExactly(0, 0);
    }

    @Test
    void badArgumentsAreNamed() {
        Tensor t = Tensor.of(2, -1);
        assertThatIllegalArgumentException().isThrownBy(() -> t.quantile(1.5)).withMessageContaining("1.5");
        assertThatIllegalArgumentException().isThrownBy(() -> t.quantile(NAN)).withMessageContaining("NaN");
        assertThatIllegalArgumentException().isThrownBy(t::bincount).withMessageContaining("-1");
        assertThatIllegalArgumentException().isThrownBy(() -> t.histogram(0)).withMessageContaining("0 bins");
        assertThatIllegalArgumentException().isThrownBy(() -> t.histogram(t)).withMessageContaining("ascend");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> t.histogram(2, Tensor.arange(3)))
                .withMessageContaining("weights");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tensor.of(1, NAN).histogram(2))
                .withMessageContaining("finite");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 70_000})
    void everyKindOfBinCountsAlike(int bins) {
        Tensor t = Rng.seeded(1).integers(0, bins, 150_001);
        long[] expected = new long[bins];
        for (long value : t.toLongArray()) expected[(int) value]++;
        assertThat(t.bincount(bins).toLongArray()).isEqualTo(expected);
        assertThat(t.histogram(bins, 0, bins).counts().toLongArray()).isEqualTo(expected);
        assertThat(t.histogram(Tensor.arange(bins + 1)).counts().toLongArray()).isEqualTo(expected);
    }

    @Test
    void quantilesOfLongRowsAreThoseOfTheirRanks() {
        Tensor t = Rng.seeded(1).permutation(140_002).astype(DType.FLOAT64);
        Tensor rows = Tensor.stack(t, t.negative(), t.subtract(1).sqrt());
        assertThat(rows.median(1).toDoubleArray()).containsExactly(70_000.5, -70_000.5, Double.NaN);
        assertThat(t.quantile(Tensor.of(0.0, 0.25, 1.0)).toDoubleArray()).containsExactly(0, 35_000.25, 140_001);
    }
}
