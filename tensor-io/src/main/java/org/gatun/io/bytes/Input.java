package org.gatun.io.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.gatun.io.ReadOptions;
import org.gatun.io.TensorFormatException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes that a reader parses: named, counted, gunzipped and limited. It reads no further ahead than it is asked to
 * peek, so a caller's stream can hold one array after another.
 */
public final class Input extends InputStream {
    private static final long PROGRESS_STEP = 4 << 20;
    private static final int GZIP_PREFIX = 9;

    private final String name;
    private final InputStream source;
    private final ReadOptions options;
    private final long size;
    private final Origin origin;
    private byte[] peeked = new byte[0];
    private long position;
    private long reported;

    private sealed interface Origin {}

    private record PlainFile(Path path, FileChannel channel) implements Origin {}

    private record Stream(@Nullable Path path, boolean owned) implements Origin {}

    private record Gunzipped(Input packed) implements Origin {}

    private Input(String name, InputStream source, long size, Origin origin, ReadOptions options) {
        this.name = name;
        this.source = Objects.requireNonNull(source, "stream");
        this.size = size;
        this.origin = origin;
        this.options = Objects.requireNonNull(options, "options");
    }

    /** Opens a file, or anything else with a path, such as a pipe. */
    public static Input open(Path path, ReadOptions options) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException(path + ": is a directory; name a file in it");
        }
        if (Files.isRegularFile(path) && path.getFileSystem().equals(FileSystems.getDefault())) {
            return of(path, FileChannel.open(path), options);
        }
        return new Input(path.toString(), Files.newInputStream(path), -1, new Stream(path, true), options).gunzipped();
    }

    /** Reads a caller's stream, which {@link #close} leaves open. */
    public static Input of(InputStream stream, ReadOptions options) throws IOException {
        return new Input("stream", stream, -1, new Stream(null, false), options).gunzipped();
    }

    static Input of(Path path, FileChannel channel, ReadOptions options) throws IOException {
        InputStream source = Channels.newInputStream(channel);
        return new Input(path.toString(), source, channel.size(), new PlainFile(path, channel), options).gunzipped();
    }

    /** Reads an archive's member, which claims to hold {@code size} bytes. */
    public static Input member(String name, InputStream stream, long size, ReadOptions options) {
        return new Input(name, stream, size, new Stream(null, true), options);
    }

    private Input gunzipped() throws IOException {
        try {
            byte[] start = peek(GZIP_PREFIX);
            // A safetensors header length can spell gzip's magic, but gzip's ninth byte never starts JSON.
            boolean gzip = start.length == GZIP_PREFIX
                    && start[0] == 0x1f
                    && start[1] == (byte) 0x8b
                    && start[2] == 8
                    && "{ \t\n\r".indexOf(start[8]) < 0;
            return gzip ? new Input(name, new GZIPInputStream(this, 1 << 16), -1, new Gunzipped(this), options) : this;
        } catch (EOFException | ZipException e) {
            close();
            throw damaged(e);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public String name() {
        return name;
    }

    public ReadOptions options() {
        return options;
    }

    /** Returns how many bytes have been consumed. */
    public long position() {
        return position;
    }

    /** Returns how many bytes are left at most, or -1 if that is unknown. */
    public long remaining() {
        return size < 0 ? -1 : Math.max(0, size - position);
    }

    /** Returns the path if this reads an uncompressed regular file. */
    public @Nullable Path file() {
        return origin instanceof PlainFile file ? file.path() : null;
    }

    /** Returns the path that this was opened by, if any. */
    public @Nullable Path path() {
        if (origin instanceof Gunzipped gunzipped) {
            return gunzipped.packed().path();
        }
        return origin instanceof Stream stream ? stream.path() : file();
    }

    /** Returns the progress listener, which this input no longer reports to. */
    public ReadOptions.Progress handOverProgress() {
        reported = Long.MAX_VALUE;
        return origin instanceof Gunzipped(Input packed) ? packed.handOverProgress() : options.progress();
    }

    @Nullable
    FileChannel channel() {
        return origin instanceof PlainFile file ? file.channel() : null;
    }

    /** Moves past bytes that were read straight from the file's channel. */
    void advance(FileChannel channel, long bytes) throws IOException {
        peeked = new byte[0];
        channel.position(position + bytes);
        count(bytes);
    }

    /** Returns up to {@code count} bytes without consuming them. */
    public byte[] peek(int count) throws IOException {
        byte[] bytes = Arrays.copyOf(peeked, Math.max(count, peeked.length));
        int filled = peeked.length;
        while (filled < count) {
            int read = readSource(bytes, filled, count - filled);
            if (read < 0) {
                break;
            }
            filled += read;
        }
        peeked = Arrays.copyOf(bytes, filled);
        return Arrays.copyOf(bytes, Math.min(count, filled));
    }

    /** Reads exactly {@code count} bytes, taking memory only as they arrive. */
    public byte[] readExactly(int count, String what) throws IOException {
        require(count, what);
        byte[] bytes = readNBytes(count);
        if (bytes.length < count) {
            throw truncated(what, count, bytes.length);
        }
        return bytes;
    }

    /** Reads a header whose unsigned length the input itself declared. */
    public byte[] readHeader(long length) throws IOException {
        if (length < 0 || length > options.maxHeaderBytes()) {
            throw error("the header claims " + Long.toUnsignedString(length) + " bytes, over the limit of "
                    + options.maxHeaderBytes() + "; if the file is sound, raise ReadOptions.withMaxHeaderBytes");
        }
        return readExactly((int) length, "the header");
    }

    /** Refuses a claim to {@code bytes} more bytes that is already known to be false or over the limit. */
    public void require(long bytes, String what) throws TensorFormatException {
        if (size >= 0 && bytes > remaining()) {
            throw truncated(what, bytes, remaining());
        }
        if (origin instanceof Gunzipped && bytes > options.maxDecompressedBytes() - position) {
            throw overLimit();
        }
    }

    /** Refuses bytes after {@code what}, except in a caller's plain stream, which may go on to other things. */
    public void requireEnd(String what) throws IOException {
        if (origin instanceof Stream stream && !stream.owned()) {
            return;
        }
        long extra = size >= 0 ? remaining() : transferTo(OutputStream.nullOutputStream());
        if (extra > 0) {
            throw error(extra + " bytes follow " + what + "; the file is damaged");
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        int read = Math.min(length, peeked.length);
        if (read > 0) {
            System.arraycopy(peeked, 0, bytes, offset, read);
            peeked = Arrays.copyOfRange(peeked, read, peeked.length);
        } else if (length > 0) {
            read = readSource(bytes, offset, length);
        }
        if (read > 0) {
            count(read);
        }
        return read;
    }

    private int readSource(byte[] bytes, int offset, int length) throws IOException {
        try {
            return source.read(bytes, offset, length);
        } catch (EOFException | ZipException e) {
            throw damaged(e);
        }
    }

    private void count(long bytes) throws TensorFormatException {
        position += bytes;
        if (origin instanceof Gunzipped) {
            require(0, "the data");
        } else if (position - reported >= PROGRESS_STEP) {
            reported = position;
            options.progress().update(position, size);
        }
    }

    /** Ends a successful read: checks gzip's trailing checksum and reports the last progress. */
    public void finish() throws IOException {
        if (origin instanceof Gunzipped(Input packed)) {
            transferTo(OutputStream.nullOutputStream());
            packed.finish();
        } else if (reported < Math.max(position, size)) {
            reported = Math.max(position, size);
            options.progress().update(reported, size);
        }
    }

    @Override
    public void close() throws IOException {
        if (!(origin instanceof Stream stream) || stream.owned()) {
            source.close();
        }
    }

    /** Returns an exception that names this input and its {@code problem}. */
    public TensorFormatException error(String problem) {
        return new TensorFormatException(name + ": " + problem);
    }

    /** Returns an exception that names this input and a {@code problem} that a decoder found. */
    public TensorFormatException error(String problem, Throwable cause) {
        return new TensorFormatException(name + ": " + problem, cause);
    }

    /** Returns the exception for input that expands too far. */
    public TensorFormatException overLimit() {
        return error("expands past the limit of " + options.maxDecompressedBytes()
                + " bytes; if you trust it, raise ReadOptions.withMaxDecompressedBytes");
    }

    /** Returns the exception for input that ends early. */
    public TensorFormatException truncated(String what, long needed, long present) {
        return error(what + " needs " + needed + " bytes but only " + present
                + " are there; the file is truncated or its header is wrong, so copy or write it again");
    }

    private TensorFormatException damaged(IOException cause) {
        String reason = Objects.requireNonNullElse(cause.getMessage(), "it ends early");
        return error("the data is damaged or truncated (" + reason + "); copy or write it again", cause);
    }
}
