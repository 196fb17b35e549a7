package org.gatun.sparse.file;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** A vector that grows with the numbers read, so that the count a file claims never decides what is allocated. */
final class GrowingArray {
    private final DType parsed;
    private final DType stored;
    private final List<Tensor> chunks = new ArrayList<>();
    private final long[] words = new long[1 << 12];
    private int count;

    /** Collects the 64-bit words of elements of one dtype, and stores them as another. */
    GrowingArray(DType parsed, DType stored) {
        this.parsed = parsed;
        this.stored = stored;
    }

    void add(long word) {
        if (count == words.length) {
            flush();
        }
        words[count++] = word;
    }

    Tensor finish() {
        flush();
        return Tensor.concat(chunks);
    }

    private void flush() {
        long bytes = (long) count * Long.BYTES;
        MemorySegment filled = MemorySegment.ofArray(words).asSlice(0, bytes);
        chunks.add(Tensor.wrap(filled, parsed, bytes / parsed.byteSize()).astype(stored));
        count = 0;
    }
}
