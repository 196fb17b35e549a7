package org.gatun.tensor.op.statistics;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.Words;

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
        if (dtype == DType.FLOAT32) return Raw.getFloat(address + 4 * i);
        if (dtype == DType.FLOAT64) return Raw.getDouble(address + 8 * i);
        if (dtype == DType.FLOAT16) return Float.float16ToFloat(Raw.getShort(address + 2 * i));
        if (dtype == DType.BFLOAT16) return Float.intBitsToFloat(Raw.getShort(address + 2 * i) << 16);
        long value = longAt(i);
        // Halving with the low bit kept sticky rounds as the direct conversion would.
        return value < 0 && dtype == DType.UINT64 ? 2.0 * (double) ((value >>> 1) | (value & 1)) : (double) value;
    }

    /** Reads an integer or a boolean; a {@code UINT64} past the signed range comes out negative. */
    long longAt(long i) {
        long bits = Words.bits(address, i, byteSize);
        if (dtype == DType.BOOL) return bits == 0 ? 0 : 1;
        return dtype.isUnsigned() ? bits & (-1L >>> (Long.SIZE - 8 * byteSize)) : bits;
    }
}
