package org.gatun.io.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.gatun.io.ReadOptions;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.text.Excerpt;
import org.gatun.tensor.Tensor;

/** Reads the members of a {@code .npz} archive, checking their sizes and checksums, which {@link ZipFile} does not. */
public final class NpzReader {
    private final Input input;
    private final ZipFile zip;
    private final long archiveBytes;
    private final Map<String, ZipEntry> members = new LinkedHashMap<>();

    @FunctionalInterface
    private interface Task<T> {
        T run(NpzReader reader) throws IOException;
    }

    private NpzReader(Input input, ZipFile zip, long archiveBytes) throws TensorFormatException {
        this.input = input;
        this.zip = zip;
        this.archiveBytes = archiveBytes;
        for (ZipEntry entry : entries()) {
            String file = entry.getName();
            String name = file.endsWith(".npy") ? file.substring(0, file.length() - ".npy".length()) : file;
            if (!entry.isDirectory() && members.put(name, entry) != null) {
                throw input.error("holds two members named " + Excerpt.of(name) + "; save them under different names");
            }
        }
    }

    private List<? extends ZipEntry> entries() throws TensorFormatException {
        try {
            return Collections.list(zip.entries());
        } catch (IllegalArgumentException e) {
            throw input.error("the archive's list of members is damaged; copy or write it again", e);
        }
    }

    public static boolean matches(byte[] start) {
        String text = new String(start, ISO_8859_1);
        return text.startsWith("PK\3\4") || text.startsWith("PK\5\6");
    }

    public static List<String> names(Input input) throws IOException {
        return open(input, reader -> List.copyOf(reader.members.keySet()));
    }

    public static Map<String, Tensor> readAll(Input input) throws IOException {
        return open(input, reader -> reader.read(reader.members.keySet()));
    }

    public static Tensor readOne(Input input, String name) throws IOException {
        return open(
                input, reader -> reader.read(List.of(name)).values().iterator().next());
    }

    private static <T> T open(Input input, Task<T> task) throws IOException {
        Path file = input.file();
        if (file != null) {
            return open(input, file, task);
        }
        // Only the directory at an archive's end says reliably where its members lie, so a stream is spooled.
        Path spool = Files.createTempFile("gatun-", ".npz");
        try {
            try (OutputStream out = Files.newOutputStream(spool)) {
                byte[] buffer = new byte[1 << 16];
                for (int read = input.read(buffer); read >= 0; read = input.read(buffer)) {
                    if (input.position() > input.options().maxDecompressedBytes()) {
                        throw input.overLimit();
                    }
                    out.write(buffer, 0, read);
                }
            }
            return open(input, spool, task);
        } finally {
            Files.deleteIfExists(spool);
        }
    }

    private static <T> T open(Input input, Path file, Task<T> task) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            return task.run(new NpzReader(input, zip, Files.size(file)));
        } catch (ZipException | EOFException e) {
            throw input.error("not a whole .npz archive (" + e.getMessage() + "); copy or write it again", e);
        }
    }

    private Map<String, Tensor> read(Collection<String> names) throws IOException {
        Map<String, ZipEntry> chosen = new LinkedHashMap<>();
        for (String name : names) {
            ZipEntry entry = members.get(name);
            if (entry == null) {
                throw input.error("has no member " + Excerpt.of(name) + "; it has " + Excerpt.of(members.keySet()));
            }
            chosen.put(name, entry);
        }
        double total = checkedSize(chosen.values());
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        long done = 0;
        for (Map.Entry<String, ZipEntry> member : chosen.entrySet()) {
            long before = done;
            ReadOptions options = input.options().withProgress((bytes, size) -> report((before + bytes) / total));
            try {
                tensors.put(member.getKey(), read(member.getValue(), options));
            } catch (TensorFormatException e) {
                String others = chosen.size() > 1 ? " (Npz.read(path, name) reads the other members)" : "";
                throw new TensorFormatException(e.getMessage() + others, e);
            }
            done += member.getValue().getSize();
        }
        return tensors;
    }

    private void report(double fraction) {
        // A stream has reported its progress while it was spooled.
        if (input.file() != null && fraction < 1) {
            input.options().progress().update((long) (fraction * archiveBytes), archiveBytes);
        }
    }

    private double checkedSize(Collection<ZipEntry> entries) throws TensorFormatException {
        double packed = 0;
        double inflated = 0;
        double total = 0;
        for (ZipEntry entry : entries) {
            boolean stored = entry.getMethod() == ZipEntry.STORED;
            packed += stored ? entry.getSize() : entry.getCompressedSize();
            inflated += stored ? 0 : entry.getSize();
            total += entry.getSize();
        }
        if (packed > archiveBytes) {
            throw input.truncated("its members", (long) packed, archiveBytes);
        }
        if (inflated > input.options().maxDecompressedBytes()) {
            throw input.overLimit();
        }
        return total;
    }

    private Tensor read(ZipEntry entry, ReadOptions options) throws IOException {
        CRC32 checksum = new CRC32();
        String name = input.name() + ", member " + Excerpt.of(entry.getName());
        try (Input member = Input.member(
                name, new CheckedInputStream(zip.getInputStream(entry), checksum), entry.getSize(), options)) {
            Tensor tensor = NpyArray.read(member);
            member.skip(member.remaining());
            if (member.read() >= 0 || member.position() != entry.getSize() || checksum.getValue() != entry.getCrc()) {
                throw member.error("does not match its checksum; the archive is damaged, so copy or write it again");
            }
            return tensor;
        }
    }
}
