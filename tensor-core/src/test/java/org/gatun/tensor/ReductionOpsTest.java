package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Shapes that reach each way of traversing a reduction, against plain loops. */
class ReductionOpsTest {
    @Test
    void everyTraversalAddsEachElementOnce() {
        int[][] shapes = {
            {1, 70_001}, {70_001, 3}, {19, 9001}, {4099, 37}, {18, 18}, {523, 1031}, {17, 2500}, {22, 4097}
        };
        for (int[] shape : shapes) {
            int[] values = new SplittableRandom(1)
                    .ints((long) shape[0] * shape[1], -100, 100)
                    .toArray();
            double[][] sums = {new double[shape[1]], new double[shape[0]]};
            for (int i = 0; i < values.length; i++) {
                sums[0][i % shape[1]] += values[i];
                sums[1][i / shape[1]] += values[i];
            }
            for (DType dtype : List.of(DType.INT32, DType.FLOAT32, DType.FLOAT64)) {
                try (Scope _ = Scope.open()) {
                    Tensor matrix = Tensor.wrap(values, shape[0], shape[1]).astype(dtype);
                    Tensor reversed = matrix.slice("::-1, ::-1").copy().slice("::-1, ::-1");
                    for (Tensor same :
                            List.of(matrix, reversed, matrix.transpose().copy().transpose())) {
                        assertThat(same.sum(0).toDoubleArray()).isEqualTo(sums[0]);
                        assertThat(same.sum(1).toDoubleArray()).isEqualTo(sums[1]);
                        assertThat(same.sum().getDouble())
                                .isEqualTo(Arrays.stream(sums[0]).sum());
                    }
                }
            }
        }
    }
}
