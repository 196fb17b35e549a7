package org.gatun.bench.run;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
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
import org.gatun.tensor.kernel.VectorWarmup;
import org.jspecify.annotations.Nullable;

/** One case in one library on the JVM, from loading its inputs to releasing them, all on JMH's thread. */
final class Trial {
    private static final long GARBAGE_SAMPLE_NANOS = 100_000_000;
    private static final long WINDOW_NANOS = 400_000_000;
    private static final long QUIET_COMPILER_MILLIS = 10;
    private static final long MOST_SETTLING_NANOS = 15_000_000_000L;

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

    /** Repeats a call for about so long. */
    interface Repetition {
        void callFor(long nanos) throws Exception;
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
            settle(this::callFor);
        }
    }

    /**
     * Repeats the call until the JIT compiler, which would otherwise hold a core during the timing, has all but
     * stopped, and until Gatun has switched its busy loops from scalar to vector code.
     */
    static void settle(Repetition repetition) throws Exception {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long deadline = System.nanoTime() + MOST_SETTLING_NANOS;
        long compiledBefore;
        do {
            compiledBefore = compiler.getTotalCompilationTime();
            repetition.callFor(WINDOW_NANOS);
        } while (System.nanoTime() < deadline
                && (compiler.getTotalCompilationTime() - compiledBefore > QUIET_COMPILER_MILLIS
                        || !VectorWarmup.isIdle()));
    }

    /** Returns the number of calls made. */
    private long callFor(long nanos) throws Exception {
        long calls = 0;
        long end = System.nanoTime() + nanos;
        do {
            call();
            calls++;
        } while (System.nanoTime() < end);
        return calls;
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
        long before = threads.getTotalThreadAllocatedBytes();
        long calls = callFor(GARBAGE_SAMPLE_NANOS);
        return (double) (threads.getTotalThreadAllocatedBytes() - before) / calls;
    }
}
