package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.linalg.Linalg.*;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.gatun.openblas.generated.OpenBlasFunctions;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Split;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case has a JVM of its own, since what it guards against is that JVM's death. */
class ThreadsTest {
    @Test
    void everyRoutineWorksOnEveryKindOfStack() {
        // Two threads take OpenBLAS down its threaded paths on any machine.
        assertThat(run(Stacks.class, 2)).isEqualTo("main virtual small");
    }

    @Test
    void aThousandVirtualThreadsAllGetRightAnswers() {
        // With this many carriers, more callers than OpenBLAS has buffers could be inside it at once.
        ForkedJvm.Result result = ForkedJvm.mainClass(Crowd.class)
                .flags("-Djdk.virtualThreadScheduler.parallelism=256", "-Dgatun.threads=2")
                .runSuccessfully();
        assertThat(result.out().strip()).isEqualTo("1000 right");
        assertThat(result.err()).doesNotContain("OpenBLAS");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void oneSettingBoundsBothPools(int threads) {
        assertThat(run(Pools.class, threads)).isEqualTo(threads + " in OpenBLAS, " + threads + " in Gatun");
    }

    @Test
    void theSettingHoldsWhenOtherCodeChangesOpenBlassCount() {
        assertThat(run(Neighbour.class, 2)).isEqualTo("2 2");
    }

    @Test
    void exitingDuringAProductEndsWithTheProgramsStatus() {
        ForkedJvm.Result result =
                ForkedJvm.mainClass(Exit.class).timeout(Duration.ofSeconds(90)).run();
        assertThat(result.out()).isEmpty();
        assertThat(result.exitCode()).isEqualTo(7);
    }

    @Test
    void anInterruptOrACloseDuringAFactorisationLeavesItsAnswerRight() throws Exception {
        Scope shared = Scope.openShared();
        Tensor a = Routines.doubling(DType.FLOAT64, 500);
        CountDownLatch started = new CountDownLatch(1);
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            Thread.currentThread().interrupt();
            while (true) {
                try (Scope _ = Scope.open()) {
                    assertThat(det(a).getDouble()).isCloseTo(2, within(1e-9));
                } catch (IllegalStateException closed) {
                    return Thread.interrupted();
                } finally {
                    started.countDown();
                }
            }
        });
        Thread.ofPlatform().start(task);
        started.await();
        shared.close();
        assertThat(task.get()).isTrue();
    }

    private static String run(Class<?> program, int threads) {
        return ForkedJvm.mainClass(program)
                .flags("-Dgatun.threads=" + threads)
                .runSuccessfully()
                .out()
                .strip();
    }

    private static boolean isAll(Tensor actual, double expected) {
        return Arrays.stream(actual.toDoubleArray()).allMatch(value -> Math.abs(value / expected - 1) < 1e-11);
    }

    static final class Stacks {
        public static void main(String[] args) throws Exception {
            exercise("main");
            for (Thread.Builder builder : List.of(
                    Thread.ofVirtual().name(" virtual"),
                    Thread.ofPlatform().name(" small").stackSize(256 * 1024))) {
                FutureTask<Void> task =
                        new FutureTask<>(() -> exercise(Thread.currentThread().getName()), null);
                builder.start(task);
                task.get();
            }
        }

        private static void exercise(String name) {
            try (Scope _ = Scope.open()) {
                Tensor a = Routines.doubling(DType.FLOAT64, 2000);
                Tensor ones = Tensor.ones(DType.FLOAT64, 2000);
                assertThat(isAll(solve(a, ones), 0.5)).isTrue();
                assertThat(isAll(matmul(inv(a), ones), 0.5)).isTrue();
                assertThat(det(a).getDouble()).isCloseTo(2, within(1e-9));
                // The largest order that runs on the caller's stack, and one that OpenBLAS threads.
                for (long n : new long[] {63, 130}) {
                    Tensor x = new RandomTensors(n).values(n == 63 ? DType.COMPLEX128 : DType.FLOAT64, n, n);
                    Tensor definite =
                            matmul(x, Operands.adjoint(x)).divide(4 * n).add(Tensor.eye(x.dtype(), n));
                    for (Routines.Routine routine : Routines.all()) {
                        assertThat(routine.call()
                                        .apply(definite)
                                        .isfinite()
                                        .all()
                                        .getBoolean())
                                .isTrue();
                    }
                }
            }
            System.out.print(name);
        }
    }

    static final class Crowd {
        public static void main(String[] args) throws Exception {
            CountDownLatch ready = new CountDownLatch(1000);
            List<Callable<Boolean>> tasks = IntStream.range(0, 1000)
                    .<Callable<Boolean>>mapToObj(i -> () -> isRight(i + 1, i % 20 == 0 ? 110 : 40, ready))
                    .toList();
            try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
                System.out.println(threads.invokeAll(tasks).stream()
                                .filter(Future::resultNow)
                                .count() + " right");
            }
        }

        private static boolean isRight(double scale, long n, CountDownLatch ready) throws InterruptedException {
            try (Scope _ = Scope.open()) {
                Tensor a = Routines.doubling(DType.FLOAT64, n).multiply(scale);
                Tensor ones = Tensor.ones(DType.FLOAT64, n, n);
                ready.countDown();
                ready.await();
                return isAll(matmul(a, ones), 2 * scale)
                        && isAll(solve(a, ones), 0.5 / scale)
                        && isAll(svd(a).s().slice("1:"), scale);
            }
        }
    }

    static final class Pools {
        public static void main(String[] args) {
            det(Routines.doubling(DType.FLOAT64, 20).broadcastTo(500, 20, 20));
            System.out.println(
                    OpenBlasFunctions.openblas_get_num_threads() + " in OpenBLAS, " + Split.threads() + " in Gatun");
        }
    }

    static final class Neighbour {
        public static void main(String[] args) {
            Tensor a = Routines.doubling(DType.FLOAT64, 300);
            det(a);
            for (int count : new int[] {1, 5}) {
                OpenBlasFunctions.openblas_set_num_threads(count);
                matmul(a, a);
                System.out.print(OpenBlasFunctions.openblas_get_num_threads() + " ");
            }
        }
    }

    static final class Exit {
        public static void main(String[] args) throws InterruptedException {
            Tensor a = Routines.doubling(DType.FLOAT64, 1200);
            CountDownLatch warm = new CountDownLatch(1);
            Thread.ofPlatform().daemon().start(() -> {
                while (matmul(a, a).size() > 0) warm.countDown();
            });
            warm.await();
            Thread.sleep(30);
            System.exit(7);
        }
    }
}
