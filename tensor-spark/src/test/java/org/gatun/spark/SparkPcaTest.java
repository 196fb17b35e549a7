package org.gatun.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.gatun.io.Npy;
import org.gatun.io.TensorFiles;
import org.gatun.tensor.Scope;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Project;
import org.gatun.testing.Required;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkPcaTest {
    @Test
    void fashionMnistHasTheSingularValuesThatTheLocalExamplePrints(@TempDir Path directory) throws IOException {
        Path images = Path.of("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz");
        Required.file(images, "the Debian package dataset-fashion-mnist");
        try (Scope _ = Scope.open()) {
            Npy.write(directory.resolve("images.npy"), TensorFiles.read(images));
        }

        String output = ForkedJvm.example("SparkPca.java")
                .flags("@" + Project.root().resolve("tensor-spark/jvm.options"))
                .args("images.npy")
                .in(directory)
                .runSuccessfully()
                .out();

        assertThat(output.lines())
                .containsExactly(
                        "singular values: 1090.21 852.48 496.35 450.45 396.84",
                        "explained variance: 29.0% 17.8% 6.0% 5.0% 3.8%");
    }
}
