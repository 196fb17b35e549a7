package org.gatun.conformance.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.tensor.DType.FLOAT64;
import static org.gatun.tensor.DType.UINT8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.gatun.tensor.MemoryLimitException;
import org.gatun.tensor.NativeMemory;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Required;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the system sees of a process that runs for long, each in a JVM of its own. */
class ResidentMemoryTest {
    private static final Path STATUS = Path.of("/proc/self/status");

    /** Returns the numbers that a program prints. */
    private static long[] run(String program, String... flags) {
        Required.file(STATUS, "Linux reports resident memory there");
        String out = ForkedJvm.mainClass(Programs.class)
                .flags(flags)
                .args(program)
                .runSuccessfully()
                .out();
        return Arrays.stream(out.strip().split("\\s+"))
                .mapToLong(Long::parseLong)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"scoped", "unscoped"})
    void defaultsFollowTheMemoryThatTheJvmWasToldItHas(String program) {
        assertThat(run(program, "-XX:MaxRAM=512m")[0]).as("peak resident MiB").isLessThan(480);
    }

    @Test
    void aLargeHeapLeavesLessForTheCache() {
        assertThat(run("scoped", "-XX:MaxRAM=512m", "-Xmx400m")[0])
                .as("peak resident MiB")
                .isLessThan(280);
    }

    @Test
    void theProcessLimitHoldsForResidentMemoryAndTrimGivesItBack() {
        long[] mebibytes = run("threads", "-Xmx32m");
        assertThat(mebibytes[0]).as("peak growth, with the JVM's own").isLessThan(256 + 64);
        assertThat(mebibytes[1]).as("growth after trim").isLessThan(64);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smallInScope", "smallInProcess"})
    void aLimitRefusesSmallTensorsByWhatTheyCost(String program) {
        long[] figures = run(program, "-XX:+UseSerialGC", "-Xmn8m");
        assertThat(figures[0]).as("tensors before the refusal").isBetween(100_000L, 200_000L);
        assertThat(figures[1]).as("live bytes").isEqualTo(8 * figures[0]);
        assertThat(figures[2]).as("growth in MiB, with the JVM's own").isLessThan(64 + 32);
    }

    @Test
    void costlyCollectionsAreAskedForLessOftenAndTheRemedyIsLoggedOnce() {
        ForkedJvm.Result result = ForkedJvm.mainClass(Programs.class)
                .flags("-XX:MaxRAM=12g", "-XX:+UseSerialGC", "-Xlog:gc")
                .args("crowdedHeap")
                .runSuccessfully();
        assertThat(result.out().lines().filter(line -> line.contains("System.gc()")))
                .as("collections for 8 GiB of garbage, where one for each 256 MiB would be 32")
                .hasSizeBetween(1, 16);
        assertThat(result.err()).containsOnlyOnce("Scope.iterate");
    }

    /** The programs, chosen by name. */
    static final class Programs {
        private Programs() {}

        public static void main(String[] args) throws Exception {
            switch (args[0]) {
                case "scoped", "unscoped" -> sizesInTurn(args[0].equals("scoped"));
                case "threads" -> threads();
                case "crowdedHeap" -> crowdedHeap();
                default -> small(args[0].equals("smallInScope"));
            }
        }

        private static long mebibytes(String field) throws IOException {
            String line = Files.readAllLines(STATUS).stream()
                    .filter(text -> text.startsWith(field))
                    .findAny()
                    .orElseThrow();
            return Long.parseLong(line.replaceAll("\\D", "")) >> 10;
        }

        private static void sizesInTurn(boolean scoped) throws IOException {
            for (int turn = 0; turn < 32; turn++) {
                try (Scope _ = scoped ? Scope.open() : null) {
                    Tensor.ones(UINT8, (turn % 16 + 1) * (8L << 20));
                }
            }
            System.out.println(mebibytes("VmHWM"));
        }

        private static void threads() throws IOException {
            NativeMemory.setLimit(256 << 20);
            Scope.compute(() -> Tensor.ones(UINT8, 1 << 20).sum());
            long start = mebibytes("VmRSS");
            try (ExecutorService pool = Executors.newFixedThreadPool(16)) {
                for (int seed = 0; seed < 16; seed++) {
                    SplittableRandom random = new SplittableRandom(seed);
                    pool.execute(() -> {
                        for (int turn = 0; turn < 60; turn++) {
                            try (Scope _ = Scope.open()) {
                                Tensor.ones(UINT8, random.nextInt(4 << 10, 24 << 20));
                                Tensor.ones(UINT8, random.nextInt(4 << 10, 2 << 20));
                            } catch (MemoryLimitException e) {
                                Thread.yield();
                            }
                        }
                    });
                }
            }
            NativeMemory.trim();
            System.out.println((mebibytes("VmHWM") - start) + " " + (mebibytes("VmRSS") - start));
        }

        private static void small(boolean inScope) throws IOException {
            Scope.compute(() -> Tensor.of(1.0)).getDouble();
            long start = mebibytes("VmRSS");
            long made = 0;
            NativeMemory.setLimit(inScope ? Long.MAX_VALUE : 64 << 20);
            try (Scope scope = Scope.open().limit(inScope ? 64 << 20 : Long.MAX_VALUE)) {
                try {
                    for (; made < 2_000_000; made++) {
                        Tensor.zeros(FLOAT64, 1);
                    }
                } catch (MemoryLimitException e) {
                    System.out.println(made + " " + scope.liveBytes() + " " + (mebibytes("VmHWM") - start));
                }
            }
        }

        private static void crowdedHeap() {
            List<long[]> crowd = new ArrayList<>();
            for (int i = 0; i < 12_000_000; i++) {
                crowd.add(new long[1]);
            }
            Tensor x = Tensor.zeros(FLOAT64, 1 << 20);
            for (int i = 0; i < 512; i++) {
                x = x.multiply(0.5).add(1);
            }
            System.out.println(x.getDouble(0) + " " + crowd.size());
        }
    }
}
