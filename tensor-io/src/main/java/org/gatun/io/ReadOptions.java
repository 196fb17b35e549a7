package org.gatun.io;

import java.util.Objects;

/**
 * Immutable limits and progress reporting for any read.
 *
 * {@snippet :
 * Tensor upload = Npy.read(stream, ReadOptions.defaults().withMaxDecompressedBytes(100_000_000));
 * }
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(16 << 20, 32, 8L << 30, new Progress() {
        @Override
        public void update(long done, long total) {}
    });

    private final int maxHeaderBytes;
    private final int maxNesting;
    private final long maxDecompressedBytes;
    private final Progress progress;

    /** Hears how far a read has come, on the reading thread. An exception thrown here abandons the read. */
    @FunctionalInterface
    public interface Progress {
        /** Reports that {@code done} of {@code total} bytes are read; {@code total} is -1 for a stream. */
        void update(long done, long total);
    }

    private ReadOptions(int maxHeaderBytes, int maxNesting, long maxDecompressedBytes, Progress progress) {
        this.maxHeaderBytes = maxHeaderBytes;
        this.maxNesting = maxNesting;
        this.maxDecompressedBytes = maxDecompressedBytes;
        this.progress = progress;
    }

    /** Returns options that allow 16 MiB of header, 32 levels of nesting and 8 GiB of decompressed data. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Limits the header of a {@code .npy} or safetensors file, and one cell of a CSV file. */
    public ReadOptions withMaxHeaderBytes(int bytes) {
        requireBetween("withMaxHeaderBytes", bytes, 1 << 30);
        return new ReadOptions(bytes, maxNesting, maxDecompressedBytes, progress);
    }

    /** Limits how deeply the brackets of a header may nest, to at most 500 levels. */
    public ReadOptions withMaxNesting(int levels) {
        requireBetween("withMaxNesting", levels, 500);
        return new ReadOptions(maxHeaderBytes, levels, maxDecompressedBytes, progress);
    }

    /** Limits what one gzip stream, {@code .npz} archive or image may expand to. */
    public ReadOptions withMaxDecompressedBytes(long bytes) {
        requireBetween("withMaxDecompressedBytes", bytes, Long.MAX_VALUE);
        return new ReadOptions(maxHeaderBytes, maxNesting, bytes, progress);
    }

    /** Reports to {@code listener} as the read advances by megabytes, and at its end. */
    public ReadOptions withProgress(Progress listener) {
        return new ReadOptions(
                maxHeaderBytes, maxNesting, maxDecompressedBytes, Objects.requireNonNull(listener, "listener"));
    }

    /** Returns the limit on a header's size. */
    public int maxHeaderBytes() {
        return maxHeaderBytes;
    }

    /** Returns the limit on a header's nesting. */
    public int maxNesting() {
        return maxNesting;
    }

    /** Returns the limit on decompressed data. */
    public long maxDecompressedBytes() {
        return maxDecompressedBytes;
    }

    /** Returns the progress listener, which by default does nothing. */
    public Progress progress() {
        return progress;
    }

    private static void requireBetween(String operation, long value, long most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(operation + ": " + value + " is out of range; pass 1 to " + most);
        }
    }
}
