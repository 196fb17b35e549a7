package org.gatun.bench.sweep;

import java.util.List;
import java.util.function.Supplier;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** A case in the JVM that is timed, with what has been found out about it. After a failure it does nothing. */
final class Call {
    final List<Tensor> operands;
    double seconds;
    double garbage;

    private final Supplier<Object> body;
    private @Nullable Sample sample;
    private @Nullable RuntimeException failure;

    /** Keeps the JIT compiler from dropping a result. */
    private @Nullable Object last;

    Call(Routine routine, List<Tensor> operands) {
        this.operands = operands;
        body = routine.bind(operands);
    }

    /** Calls once and keeps a sample of the result. Returns the seconds that the call and its scope took. */
    double runAndSample() {
        long start = System.nanoTime();
        try (Scope _ = Scope.open()) {
            Object result = body.get();
            long pause = System.nanoTime();
            sample = new Sample(result);
            start += System.nanoTime() - pause;
        } catch (RuntimeException e) {
            failure = e;
        }
        return (System.nanoTime() - start) * 1e-9;
    }

    /** Repeats the call for about that long, in batches so that the clock costs nothing. Returns the count. */
    long repeatFor(long nanos) {
        long start = System.nanoTime();
        long calls = 0;
        try {
            for (long elapsed = 0; elapsed < nanos && failure == null; elapsed = System.nanoTime() - start) {
                long batch = Math.max(1, Math.min(calls, (nanos - elapsed) * calls / (elapsed + 1)));
                for (long i = 0; i < batch; i++) {
                    try (Scope _ = Scope.open()) {
                        last = body.get();
                    }
                }
                calls += batch;
            }
        } catch (RuntimeException e) {
            failure = e;
        }
        return calls;
    }

    /** Returns the size of a result on the Java heap, which is no garbage. */
    long resultBytes() {
        return last instanceof double[] values ? (long) Double.BYTES * values.length : 0;
    }

    String reply() {
        return failure != null
                ? Child.FAILED + failure.toString().replace('\n', ' ')
                : seconds + "\t" + garbage + "\t" + sample;
    }
}
