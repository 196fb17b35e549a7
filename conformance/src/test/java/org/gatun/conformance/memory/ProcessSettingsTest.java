package org.gatun.conformance.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.tensor.DType.FLOAT32;
import static org.gatun.tensor.DType.FLOAT64;
import static org.gatun.tensor.DType.UINT8;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import org.gatun.tensor.MemoryLimitException;
import org.gatun.tensor.NativeMemory;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;

/** What depends on the whole process, each in a JVM of its own. */
class ProcessSettingsTest {
    private static ForkedJvm.Result run(String program, String... flags) {
        return ForkedJvm.mainClass(Programs.class).flags(flags).args(program).runSuccessfully();
    }

    @Test
    void aMillionOperationsWithNoScopeRunUnderASmallHeap() {
        String[] out = run("unscoped", "-Xmx64m").out().strip().split(" ");
        assertThat(out[0]).isEqualTo("1000000.0");
        assertThat(Long.parseLong(out[1])).as("peak bytes, of 4 GB allocated").isLessThan(600L << 20);
    }

    @Test
    void largeUnscopedResultsAreCollectedEvenWhenExplicitCollectionIsOff() {
        String[] out =
                run("large", "-Xmx64m", "-XX:+DisableExplicitGC").out().strip().split(" ");
        assertThat(out[0]).as("a segment keeps its memory alive by itself").isEqualTo("7");
        assertThat(Long.parseLong(out[1])).as("peak bytes, of 3 GB allocated").isLessThan(800L << 20);
    }

    @Test
    void theProcessLimitRefusesLiveBytesButNotGarbageAndTheCacheDrains() {
        assertThat(run("limit", "-Dgatun.maxBytes=10000000").out().strip().split("\\R"))
                .containsExactly("live 6000000", "refused", "live 0", "cached true", "cached 0");
    }

    @Test
    void resultsDependNeitherOnThreadsNorOnTheVectorModule() {
        ForkedJvm.Result scalar = ForkedJvm.mainClass(Programs.class)
                .withoutVectorModule()
                .flags("-Dgatun.threads=1")
                .args("sums")
                .runSuccessfully();
        assertThat(scalar.err()).containsOnlyOnce("--add-modules jdk.incubator.vector");
        assertThat(run("sums", "-Dgatun.threads=5").out()).isNotBlank().isEqualTo(scalar.out());
    }

    @Test
    void anUnclosedScopeIsReportedWhereItWasOpened() {
        assertThat(run("leak", "-Dgatun.debugScopes=true").err())
                .containsOnlyOnce("never closed")
                .contains("123 bytes", "Programs.leak(");
    }

    /** The programs, chosen by name. */
    static final class Programs {
        private Programs() {}

        public static void main(String[] args) throws InterruptedException {
            switch (args[0]) {
                case "unscoped" -> unscoped();
                case "large" -> large();
                case "limit" -> limit();
                case "sums" -> sums();
                default -> leak();
            }
        }

        private static void unscoped() {
            Tensor x = Tensor.zeros(FLOAT32, 1000);
            for (int i = 0; i < 1_000_000; i++) {
                x = x.add(1);
            }
            System.out.println(x.getDouble(999) + " " + NativeMemory.peakBytes());
        }

        private static void large() {
            MemorySegment survivor = Tensor.full(UINT8, 7, 30_000_000).segment().asSlice(5);
            for (int i = 0; i < 100; i++) {
                Tensor.zeros(UINT8, 30_000_000);
            }
            System.out.println(survivor.get(ValueLayout.JAVA_BYTE, 0) + " " + NativeMemory.peakBytes());
        }

        private static void limit() throws InterruptedException {
            for (int i = 0; i < 5; i++) {
                Tensor.zeros(UINT8, 6_000_000);
            }
            try (Scope _ = Scope.open()) {
                Tensor.zeros(UINT8, 6_000_000);
                System.out.println("live " + Scope.totalLiveBytes());
                Tensor.zeros(UINT8, 6_000_000);
            } catch (MemoryLimitException e) {
                System.out.println("refused");
            }
            System.out.println("live " + Scope.totalLiveBytes());
            System.out.println("cached " + (NativeMemory.cachedBytes() >= 6_000_000));
            for (int tenths = 0; tenths < 1200 && NativeMemory.cachedBytes() > 0; tenths++) {
                Thread.sleep(100);
            }
            System.out.println("cached " + NativeMemory.cachedBytes());
        }

        private static void sums() {
            Tensor wide = Rng.seeded(1).normal(FLOAT64, 700, 900).multiply(12).exp();
            // The sum of centred values is all rounding error, so it shows any change in the order of additions.
            Tensor x = wide.subtract(wide.mean());
            for (Tensor t : new Tensor[] {x, x.astype(FLOAT32), x.transpose()}) {
                for (Tensor result : new Tensor[] {
                    t.sum(), t.sum(0), t.sum(1), t.std(), t.tanh().mean()
                }) {
                    System.out.println(Arrays.hashCode(result.toDoubleArray()));
                }
            }
        }

        private static void leak() {
            Scope.open().close();
            Scope.open();
            Tensor.zeros(UINT8, 123);
        }
    }
}
