package org.gatun.tensor;

import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.gatun.tensor.memory.Ledger;
import org.gatun.tensor.memory.Region;
import org.gatun.tensor.memory.RegionStack;
import org.gatun.tensor.memory.Storage;
import org.gatun.tensor.strided.StridedTensor;
import org.jspecify.annotations.Nullable;

/**
 * Owns the tensors that a thread creates while it is that thread's innermost open scope, and releases them on close.
 *
 * {@snippet :
 * try (Scope scope = Scope.open()) {
 *     Tensor total = Tensor.ones(DType.FLOAT32, 1000, 1000).exp().sum();
 *     return scope.keep(total);
 * }
 * }
 *
 * <p>With no scope open the garbage collector owns new tensors, and any thread may use them.
 */
public final class Scope implements AutoCloseable {
    private final Region region;

    private Scope(Region region) {
        this.region = region;
    }

    /** Opens a scope whose tensors only this thread may use. */
    public static Scope open() {
        return new Scope(Region.open(false, null));
    }

    /** Opens a scope whose tensors any thread may use, and that any thread may close. */
    public static Scope openShared() {
        return new Scope(Region.open(true, null));
    }

    /** Opens a scope whose tensors live as long as the caller's arena and obey its thread rules. */
    public static Scope in(Arena arena) {
        return new Scope(Region.open(false, Objects.requireNonNull(arena, "arena")));
    }

    /** Runs a computation in a scope of its own and keeps only the result. */
    public static Tensor compute(Supplier<Tensor> computation) {
        try (Scope scope = open()) {
            return scope.keep(computation.get());
        }
    }

    /** Returns the native bytes that all tensors in the process hold. */
    public static long totalLiveBytes() {
        return Ledger.liveBytes();
    }

    /**
     * Returns the tensor's data, without a copy, owned by the enclosing scope, or by the collector if there is none.
     * Use the result from then on: the argument still ends with its own scope. A view keeps its whole storage.
     */
    public Tensor keep(Tensor tensor) {
        if (!(tensor instanceof StridedTensor strided)) {
            return Objects.requireNonNull(tensor, "tensor");
        }
        Storage kept = region.keep(strided.storage());
        return kept.equals(strided.storage()) ? tensor : strided.withStorage(kept);
    }

    /**
     * Bounds the native bytes of this scope and those nested in it. An allocation past the limit throws
     * {@link MemoryLimitException} before any memory is taken. Returns this scope.
     */
    public Scope limit(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("limit: " + bytes + " bytes is negative; use 0 or more");
        }
        region.setLimit(bytes);
        return this;
    }

    /** Returns the native bytes of this scope's own tensors. */
    public long liveBytes() {
        return region.liveBytes();
    }

    /** Runs a task on the calling thread with this scope as its innermost. Other threads need a shared scope. */
    public void run(Runnable task) {
        RegionStack stack = enter();
        try {
            task.run();
        } finally {
            stack.leave();
        }
    }

    /** Like {@link #run}, for a task with a result: {@code pool.submit(() -> scope.call(() -> x.exp()))}. */
    public <T extends @Nullable Object> T call(Callable<T> task) throws Exception {
        RegionStack stack = enter();
        try {
            return task.call();
        } finally {
            stack.leave();
        }
    }

    private RegionStack enter() {
        region.check();
        RegionStack stack = RegionStack.ofThisThread();
        stack.push(region, true);
        return stack;
    }

    /**
     * Releases this scope's tensors; using one afterwards throws {@link IllegalStateException}. An operation that
     * another thread has begun keeps its memory until it ends. Nested scopes stay open, and closing twice does nothing.
     */
    @Override
    public void close() {
        region.close();
    }
}
