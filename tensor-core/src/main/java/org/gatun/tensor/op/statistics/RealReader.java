package org.gatun.tensor.op.statistics;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.RawElements;
import org.gatun.tensor.op.keys.KeyCodec;

/** The elements of a real tensor in C order, readable as Java numbers from any thread while the pins are open. */
record RealReader(DType dtype, int byteSize, long address) {
    static RealReader of(Pins pins, Tensor t) {
        return new RealReader(t.dtype(), t.dtype().byteSize(), pins.contiguous(t));
    }

    static void require(String operation, String role, Tensor t) {
        if (!KeyCodec.supports(t.dtype())) {
            throw new IllegalArgumentException(
                    "%s: the %s have dtype %s; pass real numbers".formatted(operation, role, t.dtype()));
        }
    }

    double doubleAt(long i) {
        return RawElements.getDouble(dtype, addressOf(i));
    }

    long addressOf(long i) {
        return address + i * byteSize;
    }
}
