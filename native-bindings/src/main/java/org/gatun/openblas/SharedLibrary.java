package org.gatun.openblas;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Loads a native library for this class loader. The JVM unloads it when the loader has been collected. */
final class SharedLibrary {
    private SharedLibrary() {}

    /**
     * Loads an unpacked OpenBLAS. The runtime libraries beside it have no run path, so the system's loader looks for
     * what they need only among its own. Its own are tried first, as they may be newer and other code may need that.
     */
    static void loadBundled(Path library, Platform platform) throws IOException {
        List<String> runtimes = platform.files().subList(0, platform.files().size() - 1);
        for (int first = runtimes.size(); ; first--) {
            try (Arena held = Arena.ofConfined()) {
                for (String name : runtimes.subList(first, runtimes.size())) {
                    preload(library.resolveSibling(name), held);
                }
                load(library, platform != Platform.WINDOWS_X64);
                return;
            } catch (UnsatisfiedLinkError e) {
                if (first == 0) throw e;
            }
        }
    }

    /**
     * Loads a file even if another class loader has it. The JVM refuses that by the file's name, and so is given another:
     * with {@code canShare} a hard link, which the system knows for the library that it has, and otherwise a copy.
     */
    static void load(Path library, boolean canShare) throws IOException {
        try {
            System.load(library.toString());
        } catch (UnsatisfiedLinkError e) {
            if (!String.valueOf(e.getMessage()).contains("another classloader")) throw e;
            try (TemporaryFolder folder = canShare ? TemporaryFolder.beside(library) : TemporaryFolder.create()) {
                Path alias = folder.path().resolve(library.getFileName());
                System.load((canShare ? Files.createLink(alias, library) : Files.copy(library, alias)).toString());
            }
        }
    }

    private static void preload(Path library, Arena arena) {
        try {
            SymbolLookup.libraryLookup(library, arena);
        } catch (IllegalArgumentException refused) {
            // If it is needed, loading OpenBLAS fails next, with the reason that this exception lacks.
        }
    }
}
