package org.gatun.tensor.op.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gatun.tensor.DType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class KeyLoopsTest {
    private static final int BYTES = 2048;

    @ParameterizedTest
    @FieldSource("org.gatun.tensor.op.keys.Samples#REAL_TYPES")
    void vectorLoopsAgreeWithScalarLoopsAndWriteNothingElse(DType dtype) {
        for (int n : new int[] {1, 7, 8, 31, 32, 33, 64, 65, 200}) {
            for (boolean descending : new boolean[] {false, true}) {
                KeyCodec codec = KeyCodec.of(dtype, descending);
                KeyLoops vector = codec.isWide() ? LongKeyLoops.create() : IntKeyLoops.create();
                assertThat(trace(vector, codec, n)).isEqualTo(trace(new KeyLoops(codec.isWide()), codec, n));
            }
        }
    }

    private static List<Long> trace(KeyLoops loops, KeyCodec codec, int n) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment memory = arena.allocateFrom(
                    ValueLayout.JAVA_LONG, new Random(n).longs(5 * BYTES / 8).toArray());
            long elements = memory.address();
            long keys = elements + BYTES;
            List<Long> trace = new ArrayList<>();
            trace.add(loops.encode(codec, elements, keys, n));
            loops.improve(keys + 2 * BYTES, keys + 3 * BYTES, keys, n, 5);
            loops.decode(codec, keys + 2 * BYTES, keys + 2 * BYTES, n);
            for (long word : memory.toArray(ValueLayout.JAVA_LONG)) {
                trace.add(word);
            }
            return trace;
        }
    }
}
