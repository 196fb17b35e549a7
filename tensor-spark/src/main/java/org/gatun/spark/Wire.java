package org.gatun.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.gatun.io.Npy;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Tensors as byte arrays, which every Spark serializer carries without registration. */
final class Wire {
    private static final long MAX_BYTES = Integer.MAX_VALUE - (1L << 16);
    private static final int HEADER_BYTES = 256;

    private Wire() {}

    static byte[] pack(Tensor t) {
        // NumPy's format has no BFLOAT16, so that type travels widened and the first byte says what to restore.
        long bytes = t.dtype() == DType.STRING
                ? 0
                : t.size() * (t.dtype() == DType.BFLOAT16 ? 4 : t.dtype().byteSize());
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "Spark cannot send %s %s, which is over 2 GB, in one piece; use smaller blocks or operands"
                            .formatted(t.dtype(), t.shape()));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream((int) bytes + HEADER_BYTES);
        out.write(t.dtype().ordinal());
        try {
            Npy.write(out, t);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static Tensor unpack(byte[] packed) {
        DType dtype = DType.values()[packed[0]];
        try {
            Tensor t = Npy.read(new ByteArrayInputStream(packed, 1, packed.length - 1));
            return t.dtype() == dtype ? t : t.astype(dtype);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[][] packAll(List<Tensor> tensors) {
        return tensors.stream().map(Wire::pack).toArray(byte[][]::new);
    }

    static List<Tensor> unpackAll(byte[][] packed) {
        return Arrays.stream(packed).map(Wire::unpack).toList();
    }
}
