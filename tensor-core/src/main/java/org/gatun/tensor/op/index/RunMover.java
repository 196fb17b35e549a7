package org.gatun.tensor.op.index;

import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Storage;
import org.gatun.tensor.kernel.TextStorage;

/**
 * Moves runs of elements between scattered places in a table and a partner of the same dtype, which is native unless
 * it holds strings. Offsets count elements from each tensor's first, and have been checked.
 */
sealed interface RunMover permits NativeMover, StorageMover, StringMover {
    static RunMover between(Pins pins, Tensor table, Tensor partner) {
        Storage storage = pins.pin(table).storage();
        if (storage instanceof TextStorage text) {
            return new StringMover(
                    text, table.offset(), (TextStorage) pins.pin(partner).storage(), partner.offset());
        }
        int width = table.dtype().byteSize();
        return storage.isAddressable()
                ? new NativeMover(pins.address(table), pins.address(partner), width)
                : new StorageMover(storage, table.offset() * width, pins.address(partner), width);
    }

    /** Copies the runs at {@code offsets} in the table to consecutive places in the partner, from {@code first} on. */
    void gather(long[] offsets, int count, long run, long first);

    /** Copies the runs at {@code sources} in the partner to {@code offsets} in the table, in order. */
    void scatter(long[] offsets, long[] sources, int count, long run);
}
