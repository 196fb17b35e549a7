package org.gatun.io.bytes;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/** Writes a file beside its target, flushes it to the disk and renames it, so the target is always whole. */
public final class AtomicFile {
    private static final int BUFFER = 1 << 16;
    private static final int MAX_LINKS = 40;

    private AtomicFile() {}

    /** Produces a file's content. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T destination) throws IOException;
    }

    /** Replaces {@code path} with {@code content}, gzipped if the name ends in {@code .gz}. */
    public static void write(Path path, Content<OutputStream> content) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
            // A pipe or a device has no old content to protect, and a rename would destroy it.
            try (OutputStream out = Files.newOutputStream(path)) {
                encode(path, content, out);
            }
        } else {
            replace(path, channel -> encode(path, content, Channels.newOutputStream(channel)));
        }
    }

    /** Returns the lower-case extension that names the format, looking past a final {@code .gz}. */
    public static String extension(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        String plain = isGzip(path) ? name.substring(0, name.length() - ".gz".length()) : name;
        return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
    }

    /** Says whether the name asks for gzip. */
    public static boolean isGzip(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    }

    private static void encode(Path path, Content<OutputStream> content, OutputStream file) throws IOException {
        OutputStream kept = new KeptOpen(file);
        try (OutputStream out = new BufferedOutputStream(isGzip(path) ? new GZIPOutputStream(kept, BUFFER) : kept)) {
            content.writeTo(out);
        }
    }

    /** Replaces {@code path} with what {@code content} writes to a new file's channel. */
    public static void replace(Path path, Content<FileChannel> content) throws IOException {
        Path target = writableTarget(path);
        // The draft is opened only if it is new, so its name needs no secure generator, which is slow to start.
        long name = ThreadLocalRandom.current().nextLong();
        Path draft = target.resolveSibling(
                ".gatun-" + Long.toHexString(name) + Long.toHexString(System.nanoTime()) + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                copyPermissions(target, draft);
                content.writeTo(channel);
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static Path writableTarget(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path directory = target.getParent();
        if (directory == null || (Files.exists(target) && !Files.isRegularFile(target))) {
            throw new FileSystemException(path.toString(), null, "is a directory or a device; name a regular file");
        }
        if (!Files.isDirectory(directory)) {
            throw new NoSuchFileException(path.toString(), null, "its directory does not exist; create it first");
        }
        if (!Files.isWritable(directory) || (Files.exists(target) && !Files.isWritable(target))) {
            throw new AccessDeniedException(path.toString(), null, "the file or its directory is not writable");
        }
        return target;
    }

    private static void copyPermissions(Path target, Path draft) throws IOException {
        PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
            Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
    }
}
