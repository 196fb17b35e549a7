package org.gatun.spark;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.gatun.tensor.Tensor;

/**
 * A message of a few tensors, cut into small byte arrays of which only the last is short. Spark keeps whole records on
 * the heap and limits their size, so a large matrix travels as many, and waits off-heap until Spark takes each.
 */
final class Pieces implements Iterator<byte[]> {
    private static final int PIECE_BYTES = 1 << 17;

    private final Arena arena = Arena.ofConfined();
    private final Queue<MemorySegment> waiting = new ArrayDeque<>();

    private Pieces() {}

    /** Copies tensors into a message, within a task. */
    static Iterator<byte[]> of(Tensor... tensors) {
        Pieces pieces = new Pieces();
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) _ -> pieces.free());
        Cutter out = pieces.new Cutter();
        out.write(tensors.length);
        for (Tensor tensor : tensors) {
            Wire.write(tensor, out);
        }
        out.cut();
        return pieces;
    }

    /** Consumes one message, whose tensors belong to the current scope. */
    static List<Tensor> read(Iterator<byte[]> pieces) {
        return read(pieces.next(), pieces::next);
    }

    /** Consumes the rest of the message that starts with {@code first}. */
    static List<Tensor> read(byte[] first, Supplier<byte[]> rest) {
        Reassembly in = new Reassembly(first, rest);
        List<Tensor> tensors = new ArrayList<>();
        for (int left = in.read(); left > 0; left--) {
            tensors.add(Wire.read(in));
        }
        // A message that fills its pieces exactly ends with an empty one.
        in.advance();
        return tensors;
    }

    /** Groups the pieces of consecutive messages by message. */
    static Iterator<List<byte[]>> byMessage(Iterator<byte[]> pieces) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return pieces.hasNext();
            }

            @Override
            public List<byte[]> next() {
                List<byte[]> message = new ArrayList<>();
                do {
                    message.add(pieces.next());
                } while (message.getLast().length == PIECE_BYTES);
                return message;
            }
        };
    }

    @Override
    public boolean hasNext() {
        return !waiting.isEmpty();
    }

    @Override
    public byte[] next() {
        byte[] piece = waiting.remove().toArray(ValueLayout.JAVA_BYTE);
        if (waiting.isEmpty()) free();
        return piece;
    }

    private void free() {
        if (arena.scope().isAlive()) arena.close();
    }

    private final class Cutter extends OutputStream {
        private final ByteArrayOutputStream piece = new ByteArrayOutputStream();

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int done = 0, count; done < length; done += count) {
                count = Math.min(length - done, PIECE_BYTES - piece.size());
                piece.write(bytes, offset + done, count);
                if (piece.size() == PIECE_BYTES) cut();
            }
        }

        void cut() {
            waiting.add(arena.allocateFrom(ValueLayout.JAVA_BYTE, piece.toByteArray()));
            piece.reset();
        }
    }

    private static final class Reassembly extends InputStream {
        private final Supplier<byte[]> rest;
        private ByteBuffer piece;

        Reassembly(byte[] first, Supplier<byte[]> rest) {
            this.piece = ByteBuffer.wrap(first);
            this.rest = rest;
        }

        /** Moves on from a full piece that is used up, and says whether any bytes are left. */
        boolean advance() {
            if (piece.position() == PIECE_BYTES) piece = ByteBuffer.wrap(rest.get());
            return piece.hasRemaining();
        }

        @Override
        public int read() {
            return advance() ? piece.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            if (length > 0 && !advance()) return -1;
            int count = Math.min(length, piece.remaining());
            piece.get(bytes, offset, count);
            return count;
        }
    }
}
