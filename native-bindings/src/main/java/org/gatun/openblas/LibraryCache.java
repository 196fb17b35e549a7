package org.gatun.openblas;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * Unpacks native libraries into a folder that several JVMs share.
 *
 * <p>There is no lock to go stale: a file is checked before every use, and appears under its name only by an atomic
 * rename, which leaves the copy that a running JVM has mapped untouched.
 */
final class LibraryCache {
    private LibraryCache() {}

    /** Returns the user's cache folder, by the convention of the platform unless {@code gatun.cache} names one. */
    static Path userFolder(Platform platform) {
        String chosen = System.getProperty(OpenBlas.CACHE_PROPERTY, "");
        if (!chosen.isEmpty()) return Path.of(chosen).toAbsolutePath();
        Path home = Path.of(System.getProperty("user.home"));
        Path caches = switch (platform) {
            case LINUX_X64, LINUX_ARM64 -> environment("XDG_CACHE_HOME", home.resolve(".cache"));
            case MACOS_X64, MACOS_ARM64 -> home.resolve("Library/Caches");
            case WINDOWS_X64 -> environment("LOCALAPPDATA", home.resolve("AppData/Local"));
        };
        return caches.resolve("gatun");
    }

    /** Makes sure that a folder under {@code root} holds intact copies of the files, and returns the last one's. */
    static Path unpack(Path root, String label, List<PackedFile> files) throws IOException {
        PackedFile library = files.getLast();
        // The checksum tells versions apart, whichever of them the user's build has selected.
        Path folder = root.resolve("openblas-" + label + "-" + Long.toHexString(library.checksum()));
        Files.createDirectories(folder);
        for (PackedFile file : files) {
            Path target = folder.resolve(file.name());
            if (!file.isCopiedAt(target)) replace(file, folder, target);
        }
        return folder.resolve(library.name());
    }

    private static void replace(PackedFile file, Path folder, Path target) throws IOException {
        Path partial = Files.createTempFile(folder, file.name(), ".part");
        try {
            try (InputStream in = file.open();
                    OutputStream out = Files.newOutputStream(partial)) {
                in.transferTo(out);
            }
            if (!file.isCopiedAt(partial)) throw new IOException(file.source() + " is damaged; download it again");
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Windows refuses to replace a library that a quicker JVM has unpacked and loaded.
            if (!file.isCopiedAt(target)) throw e;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static Path environment(String variable, Path fallback) {
        String value = System.getenv(variable);
        return value == null || !Path.of(value).isAbsolute() ? fallback : Path.of(value);
    }
}
