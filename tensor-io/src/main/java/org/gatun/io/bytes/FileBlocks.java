package org.gatun.io.bytes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Objects;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;

/** Reads a file straight into a tensor's memory, sharing the copy and its page faults among the workers. */
final class FileBlocks {
    private static final long BLOCK = 4 << 20;
    private static final long BATCH = 32 * BLOCK;

    private FileBlocks() {}

    static void read(Input input, Tensor tensor, long bytes) throws IOException {
        FileChannel channel = Objects.requireNonNull(input.channel());
        for (long done = 0; done < bytes; done += BATCH) {
            long length = Math.min(BATCH, bytes - done);
            try (Pins pins = new Pins()) {
                readBatch(input, channel, pins.address(tensor) + done, length);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            // This calls the progress listener, which must not run while an address is held.
            input.advance(channel, length);
        }
    }

    private static void readBatch(Input input, FileChannel channel, long address, long length) {
        long position = input.position();
        Split.each((int) Math.ceilDiv(length, BLOCK), task -> {
            long start = task * BLOCK;
            ByteBuffer block = Raw.segment(address + start, Math.min(BLOCK, length - start))
                    .asByteBuffer();
            try {
                while (block.hasRemaining()) {
                    if (channel.read(block, position + start + block.position()) < 0) {
                        throw input.error("the file shrank while it was being read; read it again once it is whole");
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
