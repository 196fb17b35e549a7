package org.gatun.tensor.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void nestedAndConcurrentCallsRunEveryTaskOnce() {
        AtomicIntegerArray runs = new AtomicIntegerArray(50 * 20 * 10);
        try (ExecutorService callers = Executors.newVirtualThreadPerTaskExecutor()) {
            IntStream.range(0, 50)
                    .forEach(caller -> callers.execute(() -> Workers.run(
                            20,
                            outer -> Workers.run(
                                    10, inner -> runs.incrementAndGet((caller * 20 + outer) * 10 + inner)))));
        }
        assertThat(IntStream.range(0, runs.length()).map(runs::get).toArray()).containsOnly(1);
    }

    @Test
    void aFailureIsRethrownOnlyWhenNoTaskIsRunning() {
        AtomicInteger running = new AtomicInteger();
        for (int failing = 0; failing < 8; failing++) {
            int chosen = failing;
            assertThatThrownBy(() -> Workers.run(8, task -> {
                        if (task == chosen) {
                            throw new ArithmeticException("task " + task);
                        }
                        running.incrementAndGet();
                        LockSupport.parkNanos(2_000_000);
                        running.decrementAndGet();
                    }))
                    .hasMessage("task " + failing);
            assertThat(running).hasValue(0);
        }
    }
}
