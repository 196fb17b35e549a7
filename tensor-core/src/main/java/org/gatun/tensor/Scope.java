package org.gatun.tensor;

import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gatun.tensor.kernel.Preloader;
import org.gatun.tensor.kernel.Storage;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.memory.Claim;
import org.gatun.tensor.memory.Ledger;
import org.gatun.tensor.memory.Region;
import org.gatun.tensor.memory.RegionStack;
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
    static {
        Preloader.begin();
    }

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

    /**
     * Creates a shared scope without entering it, for a request that moves between threads. It owns only the tensors
     * that are made inside its {@link #run} and {@link #call}.
     */
    public static Scope createShared() {
        return new Scope(Region.create());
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

    /**
     * Runs a computation as if no scope were open, so that the collector owns what it makes and no scope's limit counts
     * it. This is for caches and constants that are first made during some request.
     *
     * {@snippet :
     * Tensor window = cache.computeIfAbsent(n, _ -> Scope.outside(() -> Tensor.linspace(0, 1, n)));
     * }
     */
    public static <T extends @Nullable Object> T outside(Supplier<T> computation) {
        RegionStack stack = RegionStack.ofThisThread();
        stack.push(null, true);
        try {
            return computation.get();
        } finally {
            stack.leave();
        }
    }

    /** Like {@link #outside(Supplier)}, for a task with no result. */
    public static void outside(Runnable task) {
        outside(() -> {
            task.run();
            return task;
        });
    }

    /**
     * Applies {@code step} so many times, each in a scope of its own, and holds only the current state, with no copy.
     * Returns the last state, owned like any new tensor, or {@code start} itself after no step. That is left alone.
     *
     * {@snippet :
     * Tensor settled = Scope.iterate(1000, start, x -> x.multiply(0.5).add(1));
     * }
     *
     * @throws IllegalArgumentException if {@code steps} is negative
     */
    public static Tensor iterate(long steps, Tensor start, UnaryOperator<Tensor> step) {
        return iterateUntil(steps, start, _ -> false, step);
    }

    /** Like {@link #iterate(long, Tensor, UnaryOperator)}, for a state of several tensors. */
    public static Tensor[] iterate(long steps, Tensor[] start, UnaryOperator<Tensor[]> step) {
        return iterateUntil(steps, start, _ -> false, step);
    }

    /**
     * Like {@link #iterate(long, Tensor, UnaryOperator)}, but returns the first state, {@code start} included, that
     * {@code done} accepts. The test runs inside the step's scope.
     */
    public static Tensor iterateUntil(long maxSteps, Tensor start, Predicate<Tensor> done, UnaryOperator<Tensor> step) {
        return iterateUntil(maxSteps, new Tensor[] {start}, x -> done.test(x[0]), x -> new Tensor[] {step.apply(x[0])})[
                0];
    }

    /** Like {@link #iterateUntil(long, Tensor, Predicate, UnaryOperator)}, for a state of several tensors. */
    public static Tensor[] iterateUntil(
            long maxSteps, Tensor[] start, Predicate<Tensor[]> done, UnaryOperator<Tensor[]> step) {
        if (maxSteps < 0) {
            throw new IllegalArgumentException("iterate: " + maxSteps + " steps is negative; use 0 or more");
        }
        try (Scope states = open()) {
            Tensor[] state = start.clone();
            for (long i = 0; i < maxSteps; i++) {
                Tensor[] next;
                try (Scope work = open()) {
                    if (done.test(state.clone())) {
                        break;
                    }
                    next = work.keepAll(Objects.requireNonNull(step.apply(state.clone()), "the step's result"));
                }
                states.releaseAllBut(state, next);
                state = next;
            }
            return states.keepAll(state);
        }
    }

    private Tensor[] keepAll(Tensor[] tensors) {
        Tensor[] kept = new Tensor[tensors.length];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = keep(tensors[i]);
        }
        return kept;
    }

    /** A step may pass a tensor on, or a view of one. */
    private void releaseAllBut(Tensor[] old, Tensor[] next) {
        for (Tensor tensor : old) {
            if (tensor instanceof StridedTensor strided
                    && region.owns(strided.storage().claim())) {
                boolean passedOn = false;
                for (Tensor heir : next) {
                    passedOn |= heir instanceof StridedTensor other
                            && Objects.equals(
                                    other.storage().claim(), strided.storage().claim());
                }
                if (!passedOn) {
                    release(tensor);
                }
            }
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
        region.check();
        Storage storage = strided.storage();
        storage.check();
        Claim claim = storage.claim();
        Claim kept = claim == null ? null : region.keep(claim);
        return kept == null || kept.equals(claim) ? tensor : strided.withStorage(storage.under(kept));
    }

    /**
     * Ends a tensor's storage now, with all its views and segments. Later use throws as after {@link #close}, and
     * releasing twice does nothing.
     *
     * @throws IllegalArgumentException if this scope does not own the tensor
     * @throws IllegalStateException if this scope is closed
     */
    public void release(Tensor tensor) {
        if (Objects.requireNonNull(tensor, "tensor") instanceof StridedTensor strided) {
            region.release(strided.storage().claim());
        }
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
