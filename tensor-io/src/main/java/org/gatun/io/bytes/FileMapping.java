package org.gatun.io.bytes;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;
import org.gatun.io.ReadOptions;
import org.gatun.io.TensorFormatException;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.StridedTensor;

/** A file mapped into memory once, and unmapped when this is closed and the last of its tensors is released. */
public final class FileMapping implements Closeable {
    private final Input input;
    private final Arena arena;
    private final MemorySegment file;
    private final AtomicInteger users = new AtomicInteger(1);

    private FileMapping(Input input, Arena arena, MemorySegment file) {
        this.input = input;
        this.arena = arena;
        this.file = file;
    }

    public static FileMapping open(Path path, boolean writable, ReadOptions options) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new IOException(path + ": only a regular file can be mapped; use read instead");
        }
        FileChannel channel = writable
                ? FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)
                : FileChannel.open(path);
        Input input = Input.of(path, channel, options);
        Arena arena = Arena.ofShared();
        try {
            if (input.file() == null) {
                throw input.error("a gzipped file cannot be mapped; unpack it, or use read instead");
            }
            FileChannel.MapMode mode = writable ? FileChannel.MapMode.READ_WRITE : FileChannel.MapMode.READ_ONLY;
            return new FileMapping(input, arena, channel.map(mode, 0, channel.size(), arena));
        } catch (IOException | RuntimeException e) {
            arena.close();
            input.close();
            throw e;
        }
    }

    /** Returns the same file as a stream, for its header. */
    public Input input() {
        return input;
    }

    /** Returns the C-order tensor at {@code position}, owned by the current scope. */
    public Tensor tensor(long position, DType dtype, long[] shape, ByteOrder order) throws TensorFormatException {
        if (order != ByteOrder.nativeOrder() && dtype.byteSize() > 1) {
            throw input.error("its " + order + " numbers cannot be mapped on this machine; use read instead");
        }
        long bytes = TensorBytes.size(input, shape, dtype.byteSize());
        if (bytes > file.byteSize() - position) {
            throw input.truncated(TensorBytes.describe(dtype, shape), bytes, file.byteSize() - position);
        }
        users.incrementAndGet();
        long[] strides = Layout.contiguous("map", shape).strides();
        return StridedTensor.adopt(
                file.asSlice(position, bytes), file.isReadOnly(), this::release, dtype, shape, strides, 0);
    }

    private void release() {
        if (users.decrementAndGet() == 0) {
            arena.close();
        }
    }

    @Override
    public void close() throws IOException {
        release();
        input.close();
    }
}
