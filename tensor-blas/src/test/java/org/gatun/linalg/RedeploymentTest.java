package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Deployment;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class RedeploymentTest {
    @Test
    void deploymentsShareOneOpenBlasAndLeaveNothingBehind(@TempDir Path folder) throws IOException {
        ForkedJvm.Result result = ForkedJvm.mainClass(Container.class)
                .flags("-Dgatun.threads=2", "-Dgatun.cache=" + folder, "-Djava.io.tmpdir=" + folder)
                .runSuccessfully();
        assertThat(result.out().lines())
                .containsExactly(
                        "svd 2.0",
                        "svd 2.0",
                        "svd 2.0",
                        "copies 1",
                        "collected true",
                        "copies 0",
                        "svd 2.0",
                        "copies 1");
        assertThat(result.err()).doesNotContain("Error", "Exception");
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(file -> file.endsWith("libopenblas.so.0"))).hasSize(1);
        }
    }

    public static final class Application {
        public static void main(String[] args) {
            try (Scope _ = Scope.open()) {
                // Large enough for the thread with the large stack, and for OpenBLAS's own threads.
                Tensor a = Routines.doubling(DType.FLOAT64, 300);
                System.out.println("svd " + (float) Linalg.svd(a).s().getDouble(0));
            }
        }
    }

    static final class Container {
        public static void main(String[] args) throws Exception {
            Deployment[] deployments = new Deployment[3];
            for (int i = 0; i < deployments.length; i++) deployments[i] = Deployment.run(Application.class);
            System.out.println("copies " + copies());
            boolean collected = true;
            for (Deployment each : deployments) collected &= each.isCollectedWithin(Duration.ofSeconds(30));
            System.out.println("collected " + collected);
            // The JVM unloads libraries on a thread of its own.
            for (int i = 0; i < 100 && copies() > 0; i++) Thread.sleep(100);
            System.out.println("copies " + copies());
            Deployment.run(Application.class);
            System.out.println("copies " + copies());
        }

        /** Counts the mappings of the start of the file. */
        private static long copies() throws IOException {
            return Files.readAllLines(Path.of("/proc/self/maps")).stream()
                    .filter(line -> line.contains("libopenblas") && line.contains("p 00000000 "))
                    .count();
        }
    }
}
