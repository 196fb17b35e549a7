package org.gatun.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.gatun.io.Npy;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Tensors as byte arrays, which every Spark serializer carries without registration. */
final class Wire {
    private static final long MAX_BYTES = Integer.MAX_VALUE - (1L << 16);
    private static final int HEADER_BYTES = 256;

    private Wire() {}

    static byte[] pack(Tensor t) {
        long bytes = t.size() * elementBytes(t.dtype());
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "Spark cannot send %s %s, which is over 2 GB, in one piece; use smaller blocks or operands"
                            .formatted(t.dtype(), t.shape()));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream((int) bytes + HEADER_BYTES);
        write(t, out);
        return out.toByteArray();
    }

    static Tensor unpack(byte[] packed) {
        return read(new ByteArrayInputStream(packed));
    }

    /** Returns the bytes that an element travels as, or 0 for text, which has no fixed width. */
    static int elementBytes(DType dtype) {
        return dtype == DType.STRING ? 0 : dtype == DType.BFLOAT16 ? Float.BYTES : dtype.byteSize();
    }

    /** NumPy's format has no BFLOAT16, so that type travels widened and the first byte says what to restore. */
    static void write(Tensor t, OutputStream out) {
        try {
            out.write(t.dtype().ordinal());
            Npy.write(out, t);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Tensor read(InputStream in) {
        try {
            DType dtype = DType.values()[in.read()];
            Tensor t = Npy.read(in);
            return t.dtype() == dtype ? t : t.astype(dtype);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
