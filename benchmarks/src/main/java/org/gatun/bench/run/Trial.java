package org.gatun.bench.run;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.gatun.bench.Case;
import org.gatun.bench.Input;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.Workload;
import org.gatun.io.Npy;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.emit.Warmer;
import org.jspecify.annotations.Nullable;

/** One case in one library on the JVM, from loading its inputs to releasing them, all on JMH's thread. */
final class Trial {
    private static final long GARBAGE_SAMPLE_NANOS = 100_000_000;
    private static final long LEAST_WAIT_NANOS = 400_000_000;
    private static final long MOST_WAIT_NANOS = 30_000_000_000L;

    private final String id;
    private final Case subject;
    private final Library library;
    private final Workload.Factory factory;
    private final Results results;
    private @Nullable Scope scope;
    private @Nullable Workload<?> workload;
    private @Nullable Held held;

    /** A result whose scope is still open. */
    private record Held(AutoCloseable scope, Supplier<Tensor> result) {
        static <R> Held call(Workload<R> workload) throws Exception {
            AutoCloseable scope = workload.scope().get();
            R result = workload.operation().call();
            return new Held(scope, () -> workload.toTensor().apply(result));
        }
    }

    Trial(String id, Case subject, Library library, Workload.Factory factory, Results results) {
        this.id = id;
        this.subject = subject;
        this.library = library;
        this.factory = factory;
        this.results = results;
    }

    void begin() throws Exception {
        scope = Scope.open();
        List<Tensor> operands = new ArrayList<>();
        for (Input input : subject.inputs()) {
            if (input.isOperand()) {
                operands.add(Npy.read(Path.of(input.file())));
            }
        }
        workload = factory.prepare(operands);
        if (subject.shots().isEmpty()) {
            // The first result is the one compared, since a workload that works in place goes on to change it.
            long start = System.nanoTime();
            callAndHold();
            if (library == Library.GATUN) {
                results.put(id, Results.FIRST_CALL, (System.nanoTime() - start) * 1e-9);
            }
            saveHeld();
            if (!library.isPeer()) {
                awaitVectorLoops();
            }
        }
    }

    /** Gatun's loops start scalar, and a background thread switches the busy ones to vector code. */
    private void awaitVectorLoops() throws Exception {
        long start = System.nanoTime();
        for (long spent = 0; spent < (Warmer.isIdle() ? LEAST_WAIT_NANOS : MOST_WAIT_NANOS); ) {
            call();
            spent = System.nanoTime() - start;
        }
    }

    void call() throws Exception {
        Workload<?> timed = Objects.requireNonNull(workload);
        try (AutoCloseable _ = timed.scope().get()) {
            timed.operation().call();
        }
    }

    void callAndHold() throws Exception {
        held = Held.call(Objects.requireNonNull(workload));
    }

    void saveHeld() throws Exception {
        if (held != null) {
            try (AutoCloseable _ = held.scope()) {
                Npy.write(Path.of(Worker.RESULT_FILE), held.result().get());
            }
            held = null;
        }
    }

    void end() throws Exception {
        if (library == Library.GATUN && subject.shots().isEmpty()) {
            results.put(id, Results.GARBAGE, garbagePerCall());
        }
        Objects.requireNonNull(workload).cleanUp().run();
        Objects.requireNonNull(scope).close();
    }

    /** Counts the allocations of every thread, so that the workers' are included. */
    private double garbagePerCall() throws Exception {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long calls = 0;
        long end = System.nanoTime() + GARBAGE_SAMPLE_NANOS;
        long before = threads.getTotalThreadAllocatedBytes();
        do {
            call();
            calls++;
        } while (System.nanoTime() < end);
        return (double) (threads.getTotalThreadAllocatedBytes() - before) / calls;
    }
}
