package org.gatun.tensor.op.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.VectorChoice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class KeyLoopsTest {
    @AfterEach
    void restorePolicy() {
        VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
    }

    @ParameterizedTest
    @FieldSource("org.gatun.tensor.op.keys.Samples#REAL_TYPES")
    void everyFormAgreesWithTheCodec(DType dtype) {
        for (VectorChoice.Policy policy :
                List.of(VectorChoice.Policy.NEVER, VectorChoice.Policy.AT_ONCE, VectorChoice.Policy.MACHINE)) {
            VectorChoice.setPolicy(policy);
            for (int n : new int[] {1, 7, 8, 31, 32, 33, 64, 65, 200}) {
                assertLoops(KeyCodec.of(dtype, false), n);
                assertLoops(KeyCodec.of(dtype, true), n);
            }
        }
    }

    private static void assertLoops(KeyCodec codec, int n) {
        try (Arena arena = Arena.ofConfined()) {
            long elements = arena.allocateFrom(
                            ValueLayout.JAVA_LONG, new Random(n).longs(2L * n).toArray())
                    .address();
            long others = elements + 8L * n;
            long keys = arena.allocate(8L * n + 8).address();
            long rows = arena.allocate(8L * n).address();
            long decoded = arena.allocate(8L * n).address();
            KeyLoops loops = KeyLoops.of(codec);
            long[] expected =
                    LongStream.range(0, n).map(i -> codec.keyAt(elements, i)).toArray();
            assertThat(loops.largest(elements, n, keys))
                    .isEqualTo(Arrays.stream(expected).max().orElseThrow());
            loops.encode(elements, keys, n);
            loops.decode(keys, decoded, n);
            loops.improve(others, keys, rows, n, 5);
            for (int i = 0; i < n; i++) {
                assertThat(codec.keyAt(decoded, i)).isEqualTo(expected[i]);
                assertThat(Words.get(keys, i, codec.isWide())).isEqualTo(Math.max(expected[i], codec.keyAt(others, i)));
                assertThat(Words.get(rows, i, codec.isWide())).isEqualTo(codec.keyAt(others, i) > expected[i] ? 5 : 0);
            }
            assertThat(Words.get(keys, n, codec.isWide())).isZero();
        }
    }
}
