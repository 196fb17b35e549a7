package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.tensor.DType.INT32;

import java.lang.foreign.Arena;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A close on one thread against loops on others: each operation gives the right answer or a clean exception. */
class CloseRaceTest {
    private static final int SIZE = 400_000;
    private static final int ROUNDS = 25;

    private record Victim(Tensor tensor, Runnable close) {}

    private static void race(Supplier<Victim> make) throws Exception {
        SplittableRandom random = new SplittableRandom(7);
        try (ExecutorService pool = Executors.newFixedThreadPool(2)) {
            for (int round = 0; round < ROUNDS; round++) {
                Victim victim = make.get();
                CountDownLatch started = new CountDownLatch(2);
                List<Future<Set<Long>>> users = List.of(
                        pool.submit(() -> use(started, () -> victim.tensor.sum())),
                        pool.submit(() -> use(
                                started,
                                () -> victim.tensor.add(0, victim.tensor).copy().sum())));
                started.await();
                LockSupport.parkNanos(random.nextInt(500_000));
                victim.close.run();
                // Reusing the memory, or giving it back to the system, exposes any loop that still runs on it.
                try (Scope _ = Scope.open()) {
                    Tensor successor = Tensor.full(INT32, 9, SIZE);
                    NativeMemory.trim();
                    for (Future<Set<Long>> user : users) {
                        assertThat(user.get()).containsExactly((long) SIZE);
                    }
                    assertThat(successor.sum().getLong()).isEqualTo(9L * SIZE);
                }
            }
        }
    }

    private static Set<Long> use(CountDownLatch started, Supplier<Tensor> operation) {
        Set<Long> answers = new HashSet<>();
        while (true) {
            try (Scope _ = Scope.open()) {
                boolean first = answers.isEmpty();
                answers.add(operation.get().getLong());
                if (first) {
                    started.countDown();
                }
            } catch (IllegalStateException closed) {
                return answers;
            }
        }
    }

    private static Victim inSharedScope(UnaryOperator<Tensor> alias) {
        return CompletableFuture.supplyAsync(
                        () -> {
                            Scope scope = Scope.openShared();
                            return new Victim(alias.apply(Tensor.ones(INT32, SIZE)), scope::close);
                        },
                        task -> new Thread(task).start())
                .join();
    }

    @Test
    void aSharedScope() throws Exception {
        race(() -> inSharedScope(tensor -> tensor));
    }

    @Test
    void aTensorWrappedRoundTheSegmentOfASharedScope() throws Exception {
        race(() -> inSharedScope(tensor -> Tensor.wrap(tensor.segment(), INT32, SIZE)));
    }

    @Test
    void aScopeInACallersSharedArena() throws Exception {
        race(() -> {
            Arena arena = Arena.ofShared();
            try (Scope _ = Scope.in(arena)) {
                return new Victim(Tensor.ones(INT32, SIZE), arena::close);
            }
        });
    }

    @Test
    void anInterruptNeitherStopsAnOperationNorGetsLost() {
        try (Scope _ = Scope.open()) {
            Tensor ones = Tensor.ones(INT32, 4_000_000);
            Thread.currentThread().interrupt();
            long total = ones.add(ones).sum().getLong();
            assertThat(Thread.interrupted()).isTrue();
            assertThat(total).isEqualTo(8_000_000);
        }
    }
}
