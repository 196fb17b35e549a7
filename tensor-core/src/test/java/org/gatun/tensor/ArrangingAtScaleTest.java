package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ArrangingAtScaleTest {
    private static final long HALF = (1L << 30) + 3;

    @Test
    void drawsAndJoinsPastTwoToThe31() {
        try (Scope _ = Scope.open()) {
            Tensor flips = Rng.seeded(1).bernoulli(0.5, 2 * HALF + 64);
            boolean[] last =
                    Rng.restore(new Rng.State(1, 2 * HALF)).bernoulli(0.5, 64).toBooleanArray();
            assertThat(flips.slice("-64:").toBooleanArray()).isEqualTo(last);

            Tensor joined = Tensor.concat(flips.slice(":5"), flips);
            assertThat(joined.size()).isEqualTo(2 * HALF + 69);
            assertThat(joined.slice("-64:").toBooleanArray()).isEqualTo(last);
        } finally {
            NativeMemory.trim();
        }
    }

    @Test
    void makesNoGarbageInProportionToTheSize() {
        long n = 1 << 22;
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Scope _ = Scope.open()) {
            Rng rng = Rng.seeded(1);
            Tensor x = rng.uniform(DType.FLOAT32, n);
            Tensor indices = rng.integers(0, 1000, n);
            Tensor mask = rng.bernoulli(0.5, n);
            Map<String, Supplier<Object>> calls = Map.of(
                    "take", () -> x.take(indices),
                    "scatterAdd", () -> x.scatterAdd(indices, Tensor.of(1f), 0),
                    "mask", () -> x.get(mask),
                    "nonzero", mask::nonzero,
                    "concat", () -> Tensor.concat(x, x),
                    "normal", () -> rng.normal(DType.FLOAT32, n));
            calls.forEach((name, call) -> {
                long least = Long.MAX_VALUE;
                for (int run = 0; run < 3; run++) {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    try (Scope _ = Scope.open()) {
                        call.get();
                    }
                    least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
                }
                assertThat(least).as(name).isLessThan(64 * 1024);
            });
        }
    }
}
