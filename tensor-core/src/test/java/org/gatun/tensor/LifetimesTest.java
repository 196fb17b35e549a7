package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.gatun.tensor.DType.FLOAT64;
import static org.gatun.tensor.DType.UINT8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Ending tensors early, carrying state through a loop, and allocating past the open scopes. */
class LifetimesTest {
    @Test
    void releaseEndsAStorageWithItsViewsAndSegments() {
        for (Supplier<Scope> opening : List.<Supplier<Scope>>of(Scope::open, Scope::openShared)) {
            try (Scope scope = opening.get()) {
                Tensor before = Tensor.arange(2);
                Tensor x = Tensor.arange(10);
                Tensor after = Tensor.arange(3);
                Tensor view = x.slice("2:");
                MemorySegment segment = x.segment();
                MemorySegment other = after.segment();

                scope.release(view);
                scope.release(x);

                assertThat(scope.liveBytes()).isEqualTo(40);
                assertThatIllegalStateException().isThrownBy(x::sum).withMessageContaining("released");
                assertThatIllegalStateException().isThrownBy(() -> view.getLong(0));
                assertThatIllegalStateException().isThrownBy(() -> scope.keep(x));
                assertThatIllegalStateException().isThrownBy(() -> segment.get(ValueLayout.JAVA_LONG, 0));
                assertThat(other.get(ValueLayout.JAVA_LONG, 16) + before.getLong(1))
                        .isEqualTo(3);
            }
        }
    }

    @Test
    void releaseRefusesAnotherOwnersTensorAndLeavesItWhole() {
        Tensor collected = Tensor.of(1L);
        try (Scope outer = Scope.open()) {
            Tensor outers = Tensor.of(2L);
            try (Scope inner = Scope.open()) {
                for (Tensor foreign : List.of(collected, outers, Tensor.wrap(new long[] {3}))) {
                    assertThatIllegalArgumentException()
                            .isThrownBy(() -> inner.release(foreign))
                            .withMessageContaining("does not own");
                    assertThat(foreign.getLong()).isPositive();
                }
            }
        }
    }

    @Test
    void aKeptTensorOutlivesTheReleaseOfItsOriginalAndTheReverse() {
        try (Scope outer = Scope.open();
                Scope inner = Scope.open()) {
            Tensor x = Tensor.of(7L);
            outer.release(inner.keep(x));
            Tensor kept = inner.keep(x);
            inner.release(x);
            assertThat(kept.getLong()).isEqualTo(7);
            assertThat(outer.liveBytes()).isEqualTo(8);
        }
    }

    @Test
    void releaseWorksOnTextAndInACallersArena() {
        try (Arena arena = Arena.ofConfined();
                Scope scope = Scope.in(arena)) {
            Tensor text = Tensor.of("a", "b");
            Tensor plain = Tensor.arange(4);
            Tensor exposed = Tensor.arange(2);
            MemorySegment segment = exposed.segment();
            List.of(text, plain, exposed).forEach(scope::release);

            assertThatIllegalStateException().isThrownBy(() -> text.getString(0));
            assertThatIllegalStateException().isThrownBy(exposed::sum);
            assertThat(scope.liveBytes())
                    .as("the caller's arena keeps its segment")
                    .isEqualTo(16);
            assertThat(segment.get(ValueLayout.JAVA_LONG, 8)).isEqualTo(1);
        }
    }

    @Test
    void aReleaseInsideACallbackCannotPullMemoryFromUnderItsLoop() {
        try (Scope scope = Scope.open()) {
            Tensor x = Tensor.full(FLOAT64, 5, 1000);
            List<Double> seen = new ArrayList<>();
            assertThatIllegalStateException()
                    .isThrownBy(() -> x.doubleStream().forEach(value -> {
                        seen.add(value);
                        scope.release(x);
                        Tensor.full(FLOAT64, 9, 1000);
                    }));
            assertThat(seen).containsOnly(5.0);
        }
    }

    @Test
    void iterateHoldsOneStateAndLeavesItsStartAlone() {
        try (Scope scope = Scope.open().limit(4 * 8000)) {
            Tensor start = Tensor.zeros(FLOAT64, 1000);
            Tensor last = Scope.iterate(20_000, start, x -> x.multiply(0.5).add(1));

            assertThat(last.toDoubleArray()).containsOnly(2);
            assertThat(start.toDoubleArray()).containsOnly(0);
            assertThat(scope.liveBytes()).isEqualTo(2 * 8000);
            assertThat(Scope.iterate(0, start, Tensor::exp)).isSameAs(start);
        }
    }

    @Test
    void iterateCarriesTensorsThatAStepSwapsViewsOrRepeats() {
        try (Scope scope = Scope.open()) {
            Tensor[] start = {Tensor.of(0L, 0L), Tensor.of(1L, 1L), Tensor.of(0L)};
            Tensor[] last = Scope.iterate(50, start, x -> {
                Tensor sum = x[0].add(x[1]);
                return new Tensor[] {x[1].slice("::-1"), sum, sum};
            });

            assertThat(last[0].toLongArray()).as("the 50th Fibonacci number").containsOnly(12_586_269_025L);
            assertThat(last[2].sharesMemoryWith(last[1])).isTrue();
            assertThat(scope.liveBytes()).isEqualTo(40 + 32);
        }
    }

    @Test
    void iterateUntilStopsAtTheFirstAcceptedStateOrAtItsBound() {
        try (Scope scope = Scope.open()) {
            Tensor one = Tensor.of(1L);
            Predicate<Tensor> large = x -> x.greater(100).getLong() == 1;

            assertThat(Scope.iterateUntil(99, one, large, x -> x.multiply(2)).getLong())
                    .isEqualTo(128);
            assertThat(Scope.iterateUntil(3, one, large, x -> x.multiply(2)).getLong())
                    .isEqualTo(8);
            assertThat(scope.liveBytes()).isEqualTo(24);
        }
    }

    @Test
    void aStepThatFailsLeavesNothingAllocated() {
        try (Scope scope = Scope.open().limit(100)) {
            Tensor start = Tensor.of(3L);
            assertThatExceptionOfType(ArithmeticException.class)
                    .isThrownBy(() -> Scope.iterate(
                            9, start, x -> x.subtract(1).add(x.floorDivide(x)).subtract(1)));
            assertThatIllegalArgumentException().isThrownBy(() -> Scope.iterate(-1, start, x -> x));
            assertThat(Tensor.zeros(UINT8, 92).size()).isEqualTo(92);
        }
    }

    @Test
    void whatIsMadeOutsideOutlivesTheScopeAndIgnoresItsLimit() {
        Tensor constant;
        try (Scope scope = Scope.open().limit(8)) {
            constant =
                    Scope.outside(() -> Scope.compute(() -> Tensor.arange(100).add(1)));
            assertThatIllegalArgumentException().isThrownBy(() -> Scope.outside(() -> Tensor.zeros(UINT8, -1)));
            Tensor.of(1L);
            assertThat(scope.liveBytes()).isEqualTo(8);
        }
        assertThat(constant.sum().getLong()).isEqualTo(5050);
    }

    @Test
    void aCreatedSharedScopeOwnsOnlyWhatIsMadeInsideIt() throws Exception {
        Scope request = Scope.createShared();
        Tensor unrelated = Tensor.arange(4);
        Tensor own = request.call(() -> Tensor.arange(2));
        assertThat(request.liveBytes()).isEqualTo(16);

        CompletableFuture.runAsync(request::close).get();
        assertThatIllegalStateException().isThrownBy(own::sum);
        assertThat(unrelated.sum().getLong()).isEqualTo(6);
    }

    @Test
    void aLimitCountsTheOverheadOfManySmallTensors() {
        for (long size : new long[] {0, 1}) {
            try (Scope scope = Scope.open().limit(1 << 20)) {
                assertThatExceptionOfType(MemoryLimitException.class)
                        .isThrownBy(() -> {
                            for (int i = 0; i < 10_000; i++) {
                                Tensor.zeros(UINT8, size);
                            }
                        })
                        .withMessageContaining("overhead");
                assertThat(scope.liveBytes()).isBetween(4096 * size, 10_000 * size);
            }
        }
    }
}
