package org.gatun.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.linalg.Linalg.matmul;
import static org.gatun.linalg.Linalg.solve;
import static org.gatun.linalg.Linalg.svd;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.gatun.io.Npy;
import org.gatun.tensor.*;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a busy service does to the library. Each case has a JVM of its own, since failure could be a crash. */
class ServiceHazardsTest {
    @Test
    void closesThatRaceBlasCallsGiveRightAnswersOrExceptions() {
        ForkedJvm.mainClass(RacingCloses.class).runSuccessfully();
    }

    @Test
    void interruptsChangeNoAnswerAndAreNotLost() {
        ForkedJvm.mainClass(Interrupts.class).runSuccessfully();
    }

    @Test
    void aMappedFileMayBeSeveralTimesTheMemoryLimit(@TempDir Path directory) {
        ForkedJvm.mainClass(LargeMapping.class)
                .flags("-Xmx64m", "-Dgatun.maxBytes=" + LargeMapping.LIMIT)
                .args(directory.resolve("large.npy").toString())
                .runSuccessfully();
    }

    /** Calls on the matrix {@code I + ones}, whose answers are known in closed form. */
    private static final class Calls {
        static final int N = 200;
        static final List<Consumer<Tensor>> ALL = List.of(
                a -> assertThat(matmul(a, a).sum().getDouble()).isEqualTo(N * (N + 1.0) * (N + 1.0)),
                a -> assertThat(solve(a, a).sum().getDouble()).isCloseTo(N, within(1e-8)),
                a -> assertThat(svd(a).s().sum().getDouble()).isCloseTo(2 * N, within(1e-8)),
                a -> assertThat(a.broadcastTo(20, N, N).square().sum().getDouble())
                        .isEqualTo(20.0 * N * (N + 3)));

        static Tensor matrix() {
            return Tensor.eye(DType.FLOAT64, N).add(1);
        }

        static void run(int turn, Tensor matrix) {
            try (Scope _ = Scope.open()) {
                ALL.get(turn % ALL.size()).accept(matrix);
            }
        }

        static Thread start(int number, FutureTask<?> task) {
            return number % 2 == 0
                    ? Thread.startVirtualThread(task)
                    : Thread.ofPlatform().daemon().start(task);
        }
    }

    static final class RacingCloses {
        public static void main(String[] args) throws Exception {
            SplittableRandom random = new SplittableRandom(1);
            for (int round = 0; round < 30; round++) {
                Scope shared = Scope.openShared();
                Tensor matrix = Calls.matrix();
                CountDownLatch busy = new CountDownLatch(2);
                List<FutureTask<?>> users = new ArrayList<>();
                for (int user = 0; user < 2; user++) {
                    int turn = (round + user) % 3;
                    users.add(new FutureTask<>(() -> useUntilClosed(turn, matrix, busy), null));
                    Calls.start(user, users.getLast());
                }
                busy.await();
                LockSupport.parkNanos(random.nextLong(2_000_000));
                shared.close();
                // Had the close freed the matrix under a call, that call would now read these NaNs or unmapped pages.
                try (Scope _ = Scope.open()) {
                    Tensor.full(DType.FLOAT64, Double.NaN, Calls.N, Calls.N);
                    NativeMemory.trim();
                    for (FutureTask<?> user : users) {
                        user.get();
                    }
                }
            }
            assertThat(NativeMemory.liveBytes()).isZero();
        }

        private static void useUntilClosed(int turn, Tensor matrix, CountDownLatch busy) {
            try {
                Calls.run(turn, matrix);
            } finally {
                busy.countDown();
            }
            assertThatThrownBy(() -> {
                        while (true) {
                            Calls.run(turn, matrix);
                        }
                    })
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("closed");
        }
    }

    static final class Interrupts {
        public static void main(String[] args) throws Exception {
            try (Scope _ = Scope.openShared()) {
                Tensor matrix = Calls.matrix();
                for (int user = 0; user < 2; user++) {
                    FutureTask<?> task = new FutureTask<>(() -> useInterrupted(matrix), null);
                    Thread thread = Calls.start(user, task);
                    while (!task.isDone()) {
                        thread.interrupt();
                        LockSupport.parkNanos(200_000);
                    }
                    task.get();
                    FutureTask<?> undisturbed = new FutureTask<>(() -> useInterrupted(matrix), null);
                    Calls.start(user, undisturbed);
                    undisturbed.get();
                }
            }
            assertThat(NativeMemory.liveBytes()).isZero();
        }

        private static void useInterrupted(Tensor matrix) {
            for (int turn = 0; turn < 16; turn++) {
                Thread.currentThread().interrupt();
                Calls.run(turn, matrix);
                assertThat(Thread.interrupted()).isTrue();
            }
        }
    }

    static final class LargeMapping {
        static final long LIMIT = 8L << 20;

        private static final int ROWS = 1 << 16;
        private static final int COLUMNS = 256;

        /** Every row of the 64 MiB matrix is 0, 1, 2 and so on. */
        public static void main(String[] args) throws IOException {
            Path file = Path.of(args[0]);
            try (Scope _ = Scope.open()) {
                Npy.write(file, Tensor.arange(DType.FLOAT32, 0, COLUMNS, 1).broadcastTo(ROWS, COLUMNS));
                Tensor x = Npy.map(file);
                assertThatThrownBy(x::copy)
                        .isInstanceOfSatisfying(
                                MemoryLimitException.class,
                                e -> assertThat(e.isScopeLimit()).isFalse());

                double rowSum = COLUMNS * (COLUMNS - 1) / 2.0;
                assertThat(x.sum().getDouble()).isEqualTo(ROWS * rowSum);
                assertThat(x.mean(0).toDoubleArray())
                        .isEqualTo(Tensor.arange(COLUMNS).toDoubleArray());
                assertThat(x.var(0).max().getDouble()).isZero();
                assertThat(x.max(1).min().getDouble()).isEqualTo(COLUMNS - 1);
                assertThat(x.argmax().getLong()).isEqualTo(COLUMNS - 1);
                assertThat(matmul(x, Tensor.ones(DType.FLOAT32, COLUMNS, 4))
                                .doubleStream()
                                .distinct())
                        .containsExactly(rowSum);
                Tensor gram = matmul(x.transpose(), x);
                assertThat(gram.getDouble(2, 4)).isEqualTo(8.0 * ROWS);
                assertThat(x.take(Tensor.of(0, -1), 0).sum().getDouble()).isEqualTo(2 * rowSum);
            }
            assertThat(NativeMemory.peakBytes()).isLessThanOrEqualTo(LIMIT);
            assertThat(NativeMemory.liveBytes()).isZero();
        }
    }
}
