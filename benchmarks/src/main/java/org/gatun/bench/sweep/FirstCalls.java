package org.gatun.bench.sweep;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Times each function's very first call, one straight after the other, once a few common ones have run. */
final class FirstCalls {
    /** These run beforehand, and so have no first call to time. */
    static final List<String> COMMON = List.of("ones", "add", "multiply", "sum", "copy");

    private static final long PAUSE_NANOS = 100_000_000;
    private static final int MOST_PAUSES = 20;

    private FirstCalls() {}

    static void time(List<Call> calls) {
        for (DType dtype : List.of(DType.FLOAT64, DType.FLOAT32)) {
            try (Scope _ = Scope.open()) {
                Tensor ones = Tensor.ones(dtype, 700, 1000);
                ones.add(ones).multiply(ones).copy().sum();
            }
        }
        // The harness is compiled now, so that it does not hold the JIT compiler during the timings.
        for (int i = 0; i < 400; i++) {
            var _ = new Sample(calls.get(i % calls.size()).operands.getLast());
        }
        Compilation.repeatUntilQuiet(() -> LockSupport.parkNanos(PAUSE_NANOS), MOST_PAUSES * PAUSE_NANOS);
        for (Call call : calls) {
            call.seconds = call.runAndSample();
        }
    }
}
