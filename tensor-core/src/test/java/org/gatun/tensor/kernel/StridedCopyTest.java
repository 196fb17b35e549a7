package org.gatun.tensor.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StridedCopyTest {
    @AfterEach
    void restorePolicy() {
        VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
    }

    /** Returns the distances between rows and between columns, in elements, for some order, step and direction. */
    private static int[] strides(SplittableRandom random, int rows, int columns) {
        int step = new int[] {1, 1, 1, 2, -1}[random.nextInt(5)];
        boolean byRows = random.nextBoolean();
        int line = Math.abs(step) * (byRows ? columns : rows) + random.nextInt(3);
        return byRows ? new int[] {line, step} : new int[] {step, line};
    }

    @ParameterizedTest
    @EnumSource(names = {"NEVER", "MACHINE"})
    void movesExactlyTheRectangle(VectorChoice.Policy policy) {
        VectorChoice.setPolicy(policy);
        SplittableRandom random = new SplittableRandom(1);
        byte[] bytes = new byte[1 << 16];
        random.nextBytes(bytes);
        for (int trial = 0; trial < 1500; trial++) {
            int size = 1 << random.nextInt(5);
            int rows = random.nextInt(1, 40);
            int columns = random.nextInt(1, 40);
            int[] in = strides(random, rows, columns);
            int[] out = strides(random, rows, columns);
            int origin = 1001;
            byte[] expected = new byte[bytes.length];
            for (int i = 0; i < rows * columns; i++) {
                int row = i / columns;
                int column = i % columns;
                System.arraycopy(
                        bytes,
                        origin + size * (row * in[0] + column * in[1]),
                        expected,
                        origin + size * (row * out[0] + column * out[1]),
                        size);
            }
            try (Arena arena = Arena.ofConfined()) {
                long from = arena.allocateFrom(ValueLayout.JAVA_BYTE, bytes).address() + origin;
                MemorySegment to = arena.allocate(bytes.length);
                StridedCopy.move(
                        from,
                        size * in[0],
                        size * in[1],
                        to.address() + origin,
                        size * out[0],
                        size * out[1],
                        rows,
                        columns,
                        size);
                assertThat(Arrays.mismatch(to.toArray(ValueLayout.JAVA_BYTE), expected))
                        .as("trial %d", trial)
                        .isEqualTo(-1);
            }
        }
    }
}
