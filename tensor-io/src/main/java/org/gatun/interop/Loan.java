package org.gatun.interop;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Lease;

/**
 * A tensor's memory, lent to code that may hold it longer than the tensor's scope lasts.
 *
 * {@snippet :
 * try (Loan loan = Pointers.lend(tensor)) {
 *     cFunction.invokeExact(loan.segment(), tensor.size());
 * }
 * }
 */
public final class Loan implements AutoCloseable {
    private final Arena arena;
    private final MemorySegment segment;

    @SuppressWarnings("restricted")
    Loan(Tensor tensor) {
        Lease lease = Lease.of(tensor);
        arena = Arena.ofShared();
        MemorySegment elements = MemorySegment.ofAddress(lease.address())
                .reinterpret(tensor.size() * tensor.dtype().byteSize(), arena, _ -> lease.close());
        segment = tensor.isReadOnly() ? elements.asReadOnly() : elements;
    }

    /** Returns exactly the tensor's elements, for any thread, as a pointer for C or the source of a buffer. */
    public MemorySegment segment() {
        return segment;
    }

    /**
     * Ends the loan, from any thread; later calls do nothing.
     *
     * @throws IllegalStateException if a native call that was given the segment is still running
     */
    @Override
    public synchronized void close() {
        if (arena.scope().isAlive()) {
            arena.close();
        }
    }
}
