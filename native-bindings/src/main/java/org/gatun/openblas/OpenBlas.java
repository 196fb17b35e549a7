package org.gatun.openblas;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The loaded OpenBLAS library.
 *
 * @param isBundled whether it came from the Maven jar, whose limits are known
 * @param canResize whether its number of threads may change while a call is running
 * @param isThreadSafe false for a build without threads, which has no locks either
 */
public record OpenBlas(boolean isBundled, boolean canResize, boolean isThreadSafe) {
    /** The system property that names the user's own build: one file, or several in the form of a class path. */
    public static final String LIBRARY_PROPERTY = "gatun.openblas";

    /** The system property that names the folder to unpack into. */
    public static final String CACHE_PROPERTY = "gatun.cache";

    static final String VERSION = "0.3.31-1.5.13";

    // An idle OpenBLAS thread spins for 2^n cycles before it sleeps. The default is tens of milliseconds, taken from
    // whatever runs next; this spans the gaps between the calls of one factorisation and little more.
    private static final int IDLE_SPIN_EXPONENT = 21;

    private static final String OWN_BUILD_HINT =
            "name an OpenBLAS build with LAPACKE and 32-bit integers in -D" + LIBRARY_PROPERTY + "=<file>";

    private static final String FOLDER_FORBIDS =
            "(?i)failed to map segment|not permitted|permission denied|access is denied";

    /**
     * Loads the library, so that the generated functions can be called, and bounds its threads.
     *
     * @throws UnsatisfiedLinkError if it cannot be loaded; the message says what was tried and what to do
     */
    public static synchronized OpenBlas load(int threads) {
        String chosen = System.getProperty(LIBRARY_PROPERTY, "");
        Path cached = chosen.isEmpty() ? Unpacking.whileLinking() : null;
        try (StartupEnvironment environment = new StartupEnvironment()) {
            environment.suggest("OPENBLAS_THREAD_TIMEOUT", IDLE_SPIN_EXPONENT);
            environment.suggest("OPENBLAS_NUM_THREADS", threads);
            if (chosen.isEmpty()) loadBundled(cached);
            else loadChosen(chosen);
        }
        long text = CLibrary.call(requireSymbol(chosen, "openblas_get_config", "it is not OpenBLAS"), 0, 0);
        String configuration = MemorySegment.ofAddress(text).reinterpret(1024).getString(0);
        if (configuration.contains("USE64BITINT")) throw failure(chosen + " has 64-bit integers", OWN_BUILD_HINT);
        requireSymbol(chosen, "cblas_dgemm", "it was built without CBLAS");
        requireSymbol(
                chosen,
                "LAPACKE_dgesdd_work",
                "where LAPACKE is a library of its own, as on Debian, list it too, after a '" + File.pathSeparator
                        + "'");
        new ThreadCount().accept(threads);
        // With pthreads the count is a plain variable. The Windows and OpenMP back ends free what a call may be using.
        boolean canResize = chosen.isEmpty() && !System.getProperty("os.name").startsWith("Windows");
        int parallel = (int) CLibrary.call(requireSymbol(chosen, "openblas_get_parallel", "it is too old"), 0, 0);
        return new OpenBlas(chosen.isEmpty(), canResize, parallel != 0);
    }

    /** Like {@link #load(int)}, with all calls of this module's own made through the shortcut. */
    public static OpenBlas load(int threads, Shortcut calls) {
        CLibrary.use(calls);
        return load(threads);
    }

    /** Returns the address of a function of the loaded library. */
    public static long address(String function) {
        return SymbolLookup.loaderLookup().findOrThrow(function).address();
    }

    private static void loadChosen(String files) {
        for (String file : files.split(File.pathSeparator, -1)) {
            try {
                SharedLibrary.load(Path.of(file).toAbsolutePath(), false);
            } catch (IOException | UnsatisfiedLinkError | InvalidPathException e) {
                throw failure(
                        "tried " + file + " from -D" + LIBRARY_PROPERTY + " (" + e.getMessage() + ")",
                        "correct the property, or remove it to use the bundled library");
            }
        }
    }

    static Platform platform() {
        String os = System.getProperty("os.name");
        String arch = System.getProperty("os.arch");
        Optional<Platform> platform = Platform.of(os, arch);
        if (platform.isEmpty()) throw failure("there is no bundled library for " + os + " on " + arch, OWN_BUILD_HINT);
        return platform.get();
    }

    private static void loadBundled(@Nullable Path cached) {
        Platform platform = platform();
        List<PackedFile> files = cached == null ? packedFiles(platform) : List.of();
        List<String> tried = new ArrayList<>();
        try {
            SharedLibrary.loadBundled(cached == null ? Unpacking.intoCache(platform, files) : cached, platform);
            return;
        } catch (IOException | UnsatisfiedLinkError | InvalidPathException e) {
            tried.add("the cache (" + e + ")");
        }
        // A private copy serves a home that is read-only or forbids executing.
        try {
            loadPrivateCopy(platform, packedFiles(platform));
        } catch (IOException | UnsatisfiedLinkError e) {
            tried.add("a temporary folder (" + e + ")");
            throw failure("tried " + String.join(" and ", tried), remedy(platform, e));
        }
    }

    private static void loadPrivateCopy(Platform platform, List<PackedFile> files) throws IOException {
        try (TemporaryFolder root = TemporaryFolder.create()) {
            SharedLibrary.loadBundled(LibraryCache.unpack(root.path(), platform.classifier(), files), platform);
        }
    }

    /** Another folder helps only if it was the folder that failed: it could not be written, or forbids executing. */
    private static String remedy(Platform platform, Throwable failure) {
        boolean isFolder = failure instanceof IOException
                || Pattern.compile(FOLDER_FORBIDS)
                        .matcher(String.valueOf(failure.getMessage()))
                        .find();
        if (isFolder) {
            return "set -D" + CACHE_PROPERTY + " to a folder that allows writing and executing, or " + OWN_BUILD_HINT;
        }
        String needs = platform.isLinux() ? ", which needs glibc 2.34 or newer and does not run on musl" : "";
        return "this system refuses the bundled library" + needs + "; " + OWN_BUILD_HINT;
    }

    static List<PackedFile> packedFiles(Platform platform) {
        String remedy = "add the dependency org.bytedeco:openblas:" + VERSION + ":" + platform.classifier() + ", or "
                + OWN_BUILD_HINT;
        List<PackedFile> files = new ArrayList<>();
        for (String name : platform.files().reversed()) {
            Optional<PackedFile> file;
            try {
                file = PackedFile.find(platform, name);
            } catch (IOException e) {
                throw failure("cannot read " + platform.resource(name) + " (" + e + ")", remedy);
            }
            if (file.isEmpty()) {
                throw failure(
                        "looked for " + platform.resource(name) + " on the class path and the module path", remedy);
            }
            files.addFirst(file.get());
        }
        return files;
    }

    private static MemorySegment requireSymbol(String library, String symbol, String reason) {
        Optional<MemorySegment> address = SymbolLookup.loaderLookup().find(symbol);
        if (address.isEmpty()) {
            String name = library.isEmpty() ? "the bundled library" : library;
            throw failure(name + " has no " + symbol + " (" + reason + ")", OWN_BUILD_HINT);
        }
        return address.get();
    }

    private static UnsatisfiedLinkError failure(String attempt, String remedy) {
        return new UnsatisfiedLinkError("cannot load OpenBLAS: " + attempt + "; " + remedy);
    }
}
