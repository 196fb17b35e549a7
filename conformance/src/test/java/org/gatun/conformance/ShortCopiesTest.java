package org.gatun.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;

/** Short copies into mostly one kind of Java array, the profile on which JDK 25.0.3 miscompiles its own copy loop. */
class ShortCopiesTest {
    @Test
    void shortCopiesIntoJavaArraysSurviveTheOptimisingCompiler() {
        ForkedJvm.Result result = ForkedJvm.mainClass(Copier.class)
                .flags("-Xbatch", "-XX:CompileCommand=quiet")
                .flags("-XX:CompileCommand=compileonly,org.gatun.tensor.memory.*::*")
                .flags("-XX:CompileCommand=compileonly,jdk.internal.foreign.*::*")
                .flags("-XX:CompileCommand=compileonly,java.lang.foreign.*::*")
                .flags("-XX:CompileCommand=compileonly,jdk.internal.misc.*::*")
                .runSuccessfully();
        assertThat(result.out()).isEqualToIgnoringNewLines("[1.0, 2.0, 3.0]");
    }

    static final class Copier {
        private Copier() {}

        public static void main(String[] args) {
            Tensor longs = Tensor.arange(1, 4);
            Tensor few = longs.astype(DType.FLOAT64);
            Tensor many = Tensor.zeros(DType.FLOAT64, 21);
            for (int i = 0; i < 10_000; i++) {
                few.toDoubleArray();
                many.toDoubleArray();
                if (i % 500 == 0) longs.toLongArray();
            }
            System.out.println(Arrays.toString(few.toDoubleArray()));
        }
    }
}
