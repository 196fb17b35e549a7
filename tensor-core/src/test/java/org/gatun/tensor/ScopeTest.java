package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.tensor.DType.FLOAT32;
import static org.gatun.tensor.DType.UINT8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ScopeTest {
    /** Returns what a task throws on another thread, or null. */
    private static Throwable elsewhere(Runnable task) {
        return CompletableFuture.runAsync(task, runnable -> new Thread(runnable).start())
                .handle((done, failure) -> failure == null ? null : failure.getCause())
                .join();
    }

    private static List<Consumer<Tensor>> uses() {
        return List.of(
                t -> t.getDouble(0),
                t -> t.setDouble(1, 0),
                t -> t.add(1),
                t -> Tensor.zeros(FLOAT32, 4).add(1, t),
                Tensor::sum,
                Tensor::copy,
                Tensor::contiguous,
                Tensor::segment,
                Tensor::toDoubleArray,
                t -> t.fill(2),
                t -> t.slice("::2"),
                t -> Formula.of(x -> x.exp()).apply(t));
    }

    @Test
    void everyUseAfterCloseThrowsEvenWhenTheMemoryIsInUseAgain() {
        for (Supplier<Scope> open : List.<Supplier<Scope>>of(Scope::open, Scope::openShared)) {
            Tensor stale;
            MemorySegment segment;
            try (Scope _ = open.get()) {
                stale = Tensor.ones(FLOAT32, 8).slice("4:");
                segment = stale.segment();
            }
            try (Scope _ = open.get()) {
                Tensor successor = Tensor.full(FLOAT32, 7, 8);
                for (Consumer<Tensor> use : uses()) {
                    assertThatThrownBy(() -> use.accept(stale)).isInstanceOf(IllegalStateException.class);
                }
                assertThatThrownBy(() -> segment.fill((byte) 0)).isInstanceOf(IllegalStateException.class);
                assertThat(successor.toDoubleArray()).containsOnly(7);
            }
        }
    }

    @Test
    void aConfinedScopeRefusesOtherThreads() {
        try (Scope scope = Scope.open()) {
            Tensor tensor = Tensor.ones(FLOAT32, 4);
            for (Consumer<Tensor> use : uses()) {
                assertThat(elsewhere(() -> use.accept(tensor))).isInstanceOf(WrongThreadException.class);
            }
            assertThat(elsewhere(scope::close)).isInstanceOf(WrongThreadException.class);
            assertThat(elsewhere(() -> scope.run(() -> {}))).isInstanceOf(WrongThreadException.class);
            assertThat(tensor.toDoubleArray()).containsOnly(1);
        }
    }

    @Test
    void sharedAndCollectedTensorsServeAnyThread() {
        Tensor collected = Tensor.ones(FLOAT32, 4);
        try (Scope _ = Scope.openShared()) {
            Tensor shared = Tensor.ones(FLOAT32, 4);
            assertThat(elsewhere(() -> shared.add(collected, shared))).isNull();
            assertThat(shared.toDoubleArray()).containsOnly(2);
        }
    }

    @Test
    void theInnermostScopeOwnsAResultWhoeverOwnsTheOperands() {
        try (Scope outer = Scope.open()) {
            Tensor weights = Tensor.ones(FLOAT32, 100);
            Tensor result;
            try (Scope inner = Scope.open()) {
                result = weights.add(weights).add(1);
                assertThat(inner.liveBytes()).isEqualTo(800);
                assertThat(outer.liveBytes()).isEqualTo(400);
            }
            assertThatThrownBy(() -> result.getDouble(0)).isInstanceOf(IllegalStateException.class);
            assertThat(weights.getDouble(0)).isEqualTo(1);
        }
    }

    @Test
    void keepHandsTheSameMemoryToTheEnclosingScope() {
        Tensor kept;
        try (Scope outer = Scope.open()) {
            long address;
            try (Scope inner = Scope.open()) {
                Tensor made = Tensor.full(FLOAT32, 3, 100);
                address = made.segment().address();
                kept = inner.keep(made.slice("10:"));
                assertThat(inner.keep(made).sharesMemoryWith(kept)).isTrue();
            }
            assertThat(kept.segment().address()).isEqualTo(address);
            assertThat(kept.toDoubleArray()).hasSize(90).containsOnly(3);
            assertThat(outer.liveBytes()).isEqualTo(400);
        }
        assertThatThrownBy(kept::sum).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void keepLeavesAloneWhatAlreadyOutlivesTheScope() {
        Tensor wrapped = Tensor.wrap(new int[2]);
        try (Scope _ = Scope.open()) {
            Tensor outer = Tensor.ones(FLOAT32, 2);
            try (Scope _ = Scope.open();
                    Scope inner = Scope.open()) {
                assertThat(inner.keep(outer)).isSameAs(outer);
                assertThat(inner.keep(wrapped)).isSameAs(wrapped);
            }
        }
    }

    @Test
    void aResultKeptFromTheOutermostScopeServesAnyThread() {
        Tensor numbers = Scope.compute(() -> Tensor.ones(FLOAT32, 4).add(1));
        Tensor text = Scope.compute(() -> Tensor.full(DType.STRING, "kept", 2));
        assertThat(elsewhere(() -> numbers.add(1, numbers))).isNull();
        assertThat(numbers.toDoubleArray()).containsOnly(3);
        assertThat(text.getString(1)).isEqualTo("kept");
    }

    @Test
    void aLimitCoversNestedScopesAndLeavesThemUsable() {
        try (Scope outer = Scope.open().limit(1000)) {
            Tensor.zeros(UINT8, 600);
            try (Scope inner = Scope.open().limit(10_000)) {
                assertThatThrownBy(() -> Tensor.zeros(UINT8, 401))
                        .isInstanceOf(MemoryLimitException.class)
                        .hasMessageContainingAll("401", "600", "1000");
                assertThat(inner.liveBytes()).isZero();
                inner.keep(Tensor.zeros(UINT8, 300));
                Tensor.zeros(UINT8, 100);
            }
            Tensor.zeros(UINT8, 100);
            assertThat(outer.liveBytes()).isEqualTo(1000);
            assertThatThrownBy(() -> outer.limit(-1)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void anAllocationThatTheSystemRefusesIsAnException() {
        try (Scope scope = Scope.open()) {
            for (long bytes : new long[] {1L << 52, Long.MAX_VALUE}) {
                assertThatThrownBy(() -> Tensor.zeros(UINT8, bytes))
                        .isInstanceOf(MemoryLimitException.class)
                        .hasMessageContaining("system refused");
            }
            assertThat(Tensor.ones(UINT8, 5).toLongArray()).containsOnly(1);
            assertThat(scope.liveBytes()).isEqualTo(5);
        }
    }

    @Test
    void tensorsInACallersArenaFollowThatArena() {
        Tensor tensor;
        try (Arena arena = Arena.ofConfined()) {
            try (Scope _ = Scope.in(arena)) {
                tensor = Scope.compute(() -> Tensor.ones(FLOAT32, 4).add(1));
            }
            assertThat(tensor.toDoubleArray()).containsOnly(2);
            assertThat(tensor.segment().scope()).isEqualTo(arena.scope());
            assertThat(elsewhere(tensor::sum)).isInstanceOf(WrongThreadException.class);
        }
        assertThatThrownBy(tensor::sum).isInstanceOf(IllegalStateException.class);
        Arena closed = Arena.ofShared();
        closed.close();
        try (Scope scope = Scope.in(closed)) {
            assertThatThrownBy(() -> Tensor.ones(FLOAT32, 4)).isInstanceOf(IllegalStateException.class);
            assertThat(scope.liveBytes()).isZero();
        }
    }

    @Test
    void scopesMayCloseOutOfOrder() {
        try (Scope root = Scope.open()) {
            Scope first = Scope.open().limit(100);
            Tensor early = Tensor.zeros(UINT8, 100);
            Scope second = Scope.open();
            first.close();
            first.close();
            Tensor late = second.keep(Tensor.ones(UINT8, 500));
            assertThatThrownBy(early::sum).isInstanceOf(IllegalStateException.class);
            second.close();
            assertThat(late.getLong(0)).isEqualTo(1);
            assertThat(root.liveBytes()).isEqualTo(500);
        }
    }

    @Test
    void tasksOnOtherThreadsAllocateInASharedScope() throws Exception {
        try (ExecutorService pool = Executors.newVirtualThreadPerTaskExecutor();
                Scope scope = Scope.openShared().limit(400)) {
            Tensor made = pool.submit(() -> scope.call(() -> Tensor.ones(FLOAT32, 100)))
                    .get();
            assertThat(made.getDouble(99)).isEqualTo(1);
            assertThat(elsewhere(() -> scope.run(made::copy))).isInstanceOf(MemoryLimitException.class);
            assertThat(elsewhere(() -> scope.run(() -> {
                        scope.close();
                        Tensor.zeros(UINT8, 1);
                    })))
                    .isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void reusedMemoryIsZeroedAgain() {
        for (long size : new long[] {3, 5000, 3_000_000}) {
            try (Scope _ = Scope.open()) {
                Tensor.full(UINT8, 255, size);
            }
            try (Scope _ = Scope.open()) {
                assertThat(Tensor.empty(UINT8, size).max().getLong()).isZero();
            }
        }
    }

    @Test
    void theVersionCountsWritesUntilTheMemoryIsHandedOut() {
        try (Scope _ = Scope.open()) {
            Tensor tensor = Tensor.zeros(FLOAT32, 4);
            long before = tensor.version();
            tensor.sum();
            assertThat(tensor.version()).isEqualTo(before);
            tensor.slice("2:").setDouble(1, 0);
            assertThat(tensor.version()).isGreaterThan(before);
            tensor.segment();
            assertThat(tensor.version()).isEqualTo(-1);
            assertThat(Tensor.wrap(new int[1]).version()).isEqualTo(-1);
        }
    }
}
