package org.gatun.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.*;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;

class RngReproducibilityTest {
    @Test
    void valuesDependOnNeitherThreadsNorVectorInstructions() {
        ForkedJvm jvm = ForkedJvm.mainClass(Digest.class);
        String scalar = jvm.flags("-Dgatun.threads=1", "-XX:TieredStopAtLevel=1")
                .withoutVectorModule()
                .runSuccessfully()
                .out();
        assertThat(scalar.lines().distinct()).hasSize(Digest.ROUNDS * 7);
        assertThat(ForkedJvm.mainClass(Digest.class)
                        .flags("-Dgatun.threads=5", "-Xbatch")
                        .runSuccessfully()
                        .out())
                .isEqualTo(scalar);
    }

    static final class Digest {
        /** Enough for the JIT to replace the loops on the way. */
        static final int ROUNDS = 4;

        public static void main(String[] args) {
            Rng rng = Rng.seeded(5);
            long n = 300_007;
            for (int round = 0; round < ROUNDS; round++) {
                List.of(
                                rng.uniform(DType.FLOAT32, n),
                                rng.uniform(DType.FLOAT64, -2, 7, Shape.of(n)),
                                rng.normal(DType.FLOAT32, n),
                                rng.normal(DType.FLOAT64, 1, 3, Shape.of(n)),
                                rng.integers(-9, 1000, n),
                                rng.bernoulli(0.3, n),
                                rng.categorical(Tensor.of(1, 2, 3), n))
                        .forEach(draw -> System.out.println(Arrays.hashCode(draw.toDoubleArray())));
            }
        }
    }
}
