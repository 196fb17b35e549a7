package org.gatun.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * One library's way of doing a case, ready to be timed.
 *
 * @param <R> the library's array type
 * @param scope opens whatever owns the memory of one call; opening and closing it are timed
 * @param operation the timed call
 * @param toTensor converts a result for the comparison between libraries; not timed
 * @param cleanUp releases what was set up for the calls; not timed
 */
public record Workload<R>(
        Supplier<? extends AutoCloseable> scope,
        Callable<R> operation,
        Function<R, Tensor> toTensor,
        Runnable cleanUp) {
    /** A workload of Gatun's, each call in a scope of its own. */
    public static Workload<Tensor> inScope(Callable<Tensor> operation) {
        return new Workload<>(Scope::open, operation, Function.identity(), () -> {});
    }

    /** Repeats the call and cleans up. This warms the JIT for a twin whose state must be fresh when timing starts. */
    public void rehearse(Duration duration) throws Exception {
        long start = System.nanoTime();
        while (System.nanoTime() - start < duration.toNanos()) {
            try (var _ = scope.get()) {
                operation.call();
            }
        }
        cleanUp.run();
    }

    /** Sets a workload up from the case's inputs. This is not timed. */
    @FunctionalInterface
    public interface Factory {
        Workload<?> prepare(List<Tensor> inputs) throws Exception;
    }
}
