package org.gatun.openblas;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bundled library and checks its copy in the user's cache on a thread of its own, while the caller prepares its
 * first native call, which takes about as long.
 */
final class Unpacking extends Thread {
    private @Nullable Path library;

    private Unpacking() {
        super(null, null, "gatun-openblas-unpack", 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    @Override
    public void run() {
        try {
            Platform platform = OpenBlas.platform();
            library = intoCache(platform, OpenBlas.packedFiles(platform));
        } catch (IOException | RuntimeException | LinkageError e) {
            // The caller tries again, and reports what goes wrong.
        }
    }

    static Path intoCache(Platform platform, List<PackedFile> files) throws IOException {
        Path cache = LibraryCache.userFolder(platform);
        // The home folder of a user without an account is "?".
        if (!cache.isAbsolute()) throw new IOException("no home folder");
        return LibraryCache.unpack(cache, platform.classifier(), files);
    }

    /** Returns the intact library, or null if there is none or the wait is interrupted. */
    static @Nullable Path whileLinking() {
        Unpacking unpacking = new Unpacking();
        unpacking.start();
        // The environment must not change yet, as the other thread may be reading it, and an empty name is refused.
        try (Arena arena = Arena.ofConfined()) {
            CLibrary.succeeds("unsetenv", arena.allocateFrom("").address(), 0);
        }
        try {
            unpacking.join();
            return unpacking.library;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        }
    }
}
