package org.gatun.tensor.op.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.op.keys.Words;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector sort against the JDK's, with guard words on both sides of its arrays. */
class QuicksortTest {
    private static final int GUARD = 32;
    private static final int AMPLE_SPLITS = 64;
    private static final List<SortLoops> LOOPS = allLoops();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sortsEveryLengthOfLeafAndOfLastVector(boolean wide) {
        for (int n = 0; n < 560; n += n < 70 || n > 500 ? 1 : 13) {
            assertSorts(wide, kinds(wide).getFirst(), n, 1, AMPLE_SPLITS);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sortsTiesExtremesAndRunsOnAnyNumberOfThreads(boolean wide) {
        for (IntToLongFunction kind : kinds(wide)) {
            assertSorts(wide, kind, 1501, 1, AMPLE_SPLITS);
            assertSorts(wide, kind, 50_003, 2, AMPLE_SPLITS);
            assertSorts(wide, kind, 70_001, 5, AMPLE_SPLITS);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void leavesARangeThatSplitsBadlyToTheRadixSort(boolean wide) {
        for (int splits = 0; splits < 4; splits++) {
            assertSorts(wide, kinds(wide).getFirst(), 20_001, 2, splits);
        }
    }

    private static List<IntToLongFunction> kinds(boolean wide) {
        SplittableRandom random = new SplittableRandom(1);
        long largest = wide ? Long.MAX_VALUE : Integer.MAX_VALUE;
        return List.of(
                _ -> wide ? random.nextLong() : random.nextInt(),
                _ -> random.nextInt(3),
                _ -> random.nextInt(10) == 0 ? random.nextInt(1000) : 0,
                _ -> random.nextBoolean() ? largest : ~largest,
                _ -> largest,
                i -> i,
                i -> -i);
    }

    private static void assertSorts(boolean wide, IntToLongFunction kind, int n, int threads, int splits) {
        for (SortLoops loops : LOOPS) {
            if (loops.wide == wide) assertSorts(loops, kind, n, threads, splits);
        }
    }

    private static List<SortLoops> allLoops() {
        List<SortLoops> all = new ArrayList<>(List.of(IntSortLoops.create(), LongSortLoops.create()));
        for (int width = CodeWriter.YMM;
                MachineCode.isReadyFor(Integer.MAX_VALUE) && width <= MachineCode.vectorBytes();
                width *= 2) {
            all.add(MachineSortLoops.of(false, width));
            all.add(MachineSortLoops.of(true, width));
        }
        return all;
    }

    private static void assertSorts(SortLoops loops, IntToLongFunction kind, int n, int threads, int splits) {
        boolean wide = loops.wide;
        int total = 3 * GUARD + 2 * n;
        long[] expected = new long[total];
        Arrays.setAll(expected, kind);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment memory = arena.allocate(8L * total, 8);
            for (int i = 0; i < total; i++) {
                expected[i] = i >= GUARD && i < GUARD + n ? expected[i] : 0x5eed + i;
                Words.set(memory.address(), i, expected[i], wide);
            }
            long size = wide ? 8 : 4;
            long words = memory.address() + GUARD * size;
            new Quicksort(loops).sort(words, words, words + (n + GUARD) * size, n, threads, splits);
            Arrays.sort(expected, GUARD, GUARD + n);
            long[] actual = LongStream.range(0, total)
                    .map(i -> Words.get(memory.address(), i, wide))
                    .toArray();
            Arrays.fill(expected, 2 * GUARD + n, total - GUARD, 0);
            Arrays.fill(actual, 2 * GUARD + n, total - GUARD, 0);
            assertThat(Arrays.mismatch(actual, expected))
                    .as("first difference among %d words", n)
                    .isEqualTo(-1);
        }
    }
}
