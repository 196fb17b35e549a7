package org.gatun.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.gatun.io.Images;
import org.gatun.io.Npy;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.NumPy;
import org.gatun.testing.Required;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PcaTest {
    @TempDir
    Path directory;

    private ForkedJvm pca(Path... file) {
        return ForkedJvm.example("Pca.java")
                .in(directory)
                .args(Arrays.stream(file).map(Path::toString).toArray(String[]::new));
    }

    private static double[] singularValues(String output) {
        String line = output.lines()
                .filter(text -> text.startsWith("singular values: "))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(line.split(" "))
                .skip(2)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void fashionMnistHasItsKnownSingularValues() throws IOException {
        Path images = Path.of("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz");
        Required.file(images, "the Debian package dataset-fashion-mnist");

        String output = pca(images).runSuccessfully().out();

        assertThat(output)
                .contains("singular values: 1090.21 852.48 496.35 450.45 396.84")
                .contains("explained variance: 29.0% 17.8% 6.0% 5.0% 3.8%");
        Tensor projection = Npy.read(directory.resolve("out/projection.npy"));
        assertThatTensor(projection).hasDtype(DType.FLOAT32).hasShape(60_000, 16);
        assertThat(projection.square().sum(0).sqrt().slice(":5").toDoubleArray())
                .containsExactly(new double[] {1090.21, 852.48, 496.35, 450.45, 396.84}, within(0.02));
        assertThatTensor(Images.read(directory.resolve("out/components.png"))).hasShape(460, 460);
    }

    @Test
    void withNoFileItFindsItsOwnFiveRipples() {
        double[] values = singularValues(pca().runSuccessfully().out());

        // A ripple has the norm 13.5, and 1000 weights of deviation 16, 8, 4, 2 and 1.
        for (int i = 0; i < 5; i++) {
            assertThat(values[i] / (13.5 * Math.sqrt(1000) * (16 >> i))).isCloseTo(1, within(0.1));
        }
        assertThat(directory.resolve("out/components.png")).isNotEmptyFile();
    }

    @Test
    void ofATableItTakesTheNumbersOfTheCompleteRowsAndSaysSo() {
        Path penguins = SharedData.path("csv/penguins.csv");

        String output = pca(penguins).runSuccessfully().out();

        Tensor expected = NumPy.eval("""
                x = np.genfromtxt(a, delimiter=',', skip_header=1, usecols=range(2, 6))
                x = x[~np.isnan(x).any(1)]
                np.linalg.svd(x - x.mean(0), compute_uv=False)
                """, penguins);
        assertThat(singularValues(output)).containsExactly(expected.toDoubleArray(), within(0.02));
        assertThat(output).contains("342 complete rows", "text [species, island, sex]");
    }

    @Test
    void aDamagedFileGetsOneLineAndNoOutput() throws IOException {
        ForkedJvm.Result result = pca(Files.write(directory.resolve("bad"), new byte[] {0, 0, 8, 1, 0, 0, 0, 9}))
                .run();

        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("truncated").doesNotContain("\tat ");
        assertThat(directory.resolve("out")).doesNotExist();
    }
}
