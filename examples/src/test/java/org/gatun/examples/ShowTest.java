package org.gatun.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.gatun.io.Npz;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShowTest {
    @Test
    void showsATablesNumbersAndText() {
        String output = ForkedJvm.example("Show.java")
                .args(SharedData.path("csv/iris.csv").toString())
                .runSuccessfully()
                .out();

        assertThat(output)
                .contains("petal_width]: FLOAT64 [150, 4]", "min 0.100000, max 7.90000, mean 3.46450", "5.1")
                .contains("species: STRING [150]", "setosa");
    }

    @Test
    void showsEveryMemberOfAnArchive(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("a.npz");
        Npz.write(
                file,
                Map.of(
                        "gaps", Tensor.of(new float[] {1, Float.NaN, 3}),
                        "empty", Tensor.zeros(DType.INT8, 0, 2),
                        "z", Tensor.ones(DType.COMPLEX64)));

        assertThat(ForkedJvm.example("Show.java")
                        .args(file.toString())
                        .runSuccessfully()
                        .out())
                .contains(
                        "gaps: FLOAT32 [3]",
                        "mean 2.00000, std 1.00000, NaN 1",
                        "empty: INT8 [0, 2]",
                        "magnitudes: min 1");
    }
}
