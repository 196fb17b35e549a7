package org.gatun.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.gatun.io.Images;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Required;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Short runs of the training examples. */
class LearningExamplesTest {
    @TempDir
    Path directory;

    @Test
    void cartPoleLearnsDrawsItsCurveAndRepeatsAtAnyThreadCount() throws IOException {
        String output = cartPole("-Dgatun.threads=2");
        assertThat(figure(output, "mean return: ")).isGreaterThan(195);
        Tensor curve = Images.read(directory.resolve("cartpole.png"));
        Tensor bluePixels = curve.select(2, 2).greater(curve.select(2, 0)).sum();
        assertThat(bluePixels.getLong()).isGreaterThan(1000);
        assertThat(cartPole("-Dgatun.threads=1")).isEqualTo(output);
    }

    @Test
    void oneEpochOfFashionMnistClassifiesMostImages() {
        Path data = Path.of("/usr/share/datasets/fashion-mnist");
        Required.file(data, "the Debian package dataset-fashion-mnist");
        String output = ForkedJvm.example("Mnist.java")
                .args(data.toString(), "--epochs", "1")
                .runSuccessfully()
                .out();
        assertThat(figure(output, "test accuracy: ")).isBetween(0.83, 1.0);
    }

    @Test
    void mistakesGetAMessageAndNoStackTrace() {
        ForkedJvm.Result seed =
                ForkedJvm.example("CartPole.java").args("--seed", "one").run();
        assertThat(seed.exitCode()).isEqualTo(2);
        assertThat(seed.err()).contains("'one'", "usage").doesNotContain("Exception");
        ForkedJvm.Result empty =
                ForkedJvm.example("Mnist.java").args(directory.toString()).run();
        assertThat(empty.exitCode()).isEqualTo(1);
        assertThat(empty.err()).contains("train-images-idx3-ubyte").doesNotContain("Exception");
    }

    private String cartPole(String flag) {
        return ForkedJvm.example("CartPole.java")
                .flags(flag)
                .args("--seed", "1", "--steps", "12000")
                .in(directory)
                .runSuccessfully()
                .out();
    }

    private static double figure(String output, String label) {
        String last = output.lines().toList().getLast();
        assertThat(last).startsWith(label);
        return Double.parseDouble(last.substring(label.length()));
    }
}
