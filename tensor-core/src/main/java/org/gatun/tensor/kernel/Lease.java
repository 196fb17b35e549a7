package org.gatun.tensor.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.memory.Claim;

/**
 * Keeps a native tensor's memory valid for foreign code, past the end of its scope. Memory that a caller wrapped stays
 * reachable, but its arena remains the caller's to close.
 */
public final class Lease implements AutoCloseable {
    private final Storage storage;
    private final long address;
    private final AtomicBoolean open = new AtomicBoolean(true);

    private Lease(StridedTensor tensor) {
        this.storage = tensor.storage();
        this.address = tensor.address();
    }

    public static Lease of(Tensor tensor) {
        StridedTensor strided = StridedTensor.of(tensor);
        Storage storage = strided.storage();
        if (!storage.isAddressable()
                && !(storage instanceof SegmentStorage && storage.segment().isNative())) {
            throw new IllegalArgumentException("export: this " + tensor.dtype()
                    + " tensor is on the Java heap, where it has no fixed address; export a numeric copy()");
        }
        storage.pin();
        Claim.noteExport();
        if (!strided.isReadOnly()) {
            storage.expose();
        }
        return new Lease(strided);
    }

    /** Returns the address of the first element. */
    public long address() {
        return address;
    }

    /** Ends the lease, from any thread; later calls do nothing. */
    @Override
    public void close() {
        if (open.getAndSet(false)) {
            storage.unpin();
        }
    }
}
