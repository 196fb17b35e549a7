package org.gatun.bench.run;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gatun.bench.Family;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.sweep.GatunSide;
import org.gatun.bench.sweep.Sweep;
import org.jspecify.annotations.Nullable;

/** Knows where each library's code is, and the command that starts a process of it in the run's directory. */
final class Commands {
    static final List<String> GATUN_FLAGS =
            List.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED");
    static final List<String> SCALAR_FLAGS = List.of(GATUN_FLAGS.getLast());

    private final Path root;
    private final Path directory;
    private final Map<Library, String> classPaths = new EnumMap<>(Library.class);
    private @Nullable String python;
    private @Nullable Boolean hasCondaPeers;

    Commands(Path root, Path directory) {
        this.root = root;
        this.directory = directory;
        classPaths.put(Library.GATUN, System.getProperty("java.class.path"));
    }

    Path directory() {
        return directory;
    }

    /** A file of the benchmarks module. */
    Path file(String name) {
        return root.resolve("benchmarks").resolve(name);
    }

    boolean hasTwins(Library peer, Family family) {
        if (peer.isFromConda()) {
            return contains(file("python/peers/" + peer.key() + "_cases.py"), '"' + family.name() + "/");
        }
        if (peer.isPython()) {
            return contains(file("python/cases/" + family.name() + ".py"), peer.name());
        }
        String twins = Worker.twinsClass(peer, family).replace('.', '/');
        return Files.exists(file("peers/" + peer.key() + "/src/main/java/" + twins + ".java"));
    }

    private static boolean contains(Path file, String text) {
        try {
            return Files.exists(file) && Files.readString(file).contains(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Installs the peers from conda-forge on the first call, and returns whether they are there. */
    boolean hasCondaPeers() throws InterruptedException {
        if (hasCondaPeers == null) {
            try {
                output(List.of(root.toAbsolutePath() + "/scripts/python-peers"));
                hasCondaPeers = true;
            } catch (IOException e) {
                System.err.println("bench: PyTorch, JAX and Numba are not timed: " + e.getMessage());
                hasCondaPeers = false;
            }
        }
        return hasCondaPeers;
    }

    /** Returns the class path of Gatun or of a peer, which the launcher builds and downloads if need be. */
    String classPath(Library host) throws IOException, InterruptedException {
        String classPath = classPaths.get(host);
        if (classPath == null) {
            classPath = output(List.of(root + "/scripts/gatun", "classpath", "benchmarks/peers/" + host.key()));
            classPaths.put(host, classPath);
        }
        return classPath;
    }

    /** The command of a worker for {@code library} that runs on the class path of {@code host}. */
    ProcessBuilder worker(Library library, Library host) throws IOException, InterruptedException {
        if (library.isPython()) {
            return python(library, "worker.py");
        }
        List<String> arguments = new ArrayList<>(GATUN_FLAGS);
        Path options = file("peers/" + host.key() + "/jvm.options");
        if (Files.exists(options)) {
            arguments.add("@" + options);
        }
        // Otherwise the first seconds of a short call would time the system's mapping of fresh heap pages.
        arguments.addAll(List.of("-Xms256m", "-Xmn128m", "-XX:+AlwaysPreTouch"));
        arguments.addAll(List.of("-Djmh.ignoreLock=true", "-Djmh.blackhole.autoDetect=false"));
        arguments.addAll(userFlags());
        arguments.addAll(List.of("-cp", classPath(host), Worker.class.getName(), library.name()));
        return java(arguments);
    }

    /** The command of a main class as its user would start it: JMH and its libraries are not on the class path. */
    ProcessBuilder program(List<String> flags, Class<?> main, String... args) {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> !jar.matches(".*(jmh-core|jopt-simple|commons-math3)-[0-9.]+jar"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(flags);
        arguments.addAll(userFlags());
        arguments.addAll(List.of("-cp", classPath, main.getName()));
        arguments.addAll(List.of(args));
        return java(arguments);
    }

    /** The command of a script in {@code python/}, in the interpreter that has {@code library}. */
    ProcessBuilder python(Library library, String script, String... args) throws IOException, InterruptedException {
        String interpreter = library.isFromConda() ? pythonOfPeers() : python();
        ProcessBuilder builder =
                process(List.of(interpreter, file("python/" + script).toString()));
        builder.command().addAll(List.of(args));
        return builder;
    }

    /** A run over all functions, which adds its figures to {@code results}. */
    Sweep sweep(Results results) throws IOException, InterruptedException {
        return new Sweep(program(GATUN_FLAGS, GatunSide.class), python(Library.NUMPY, "sweep/main.py"), results);
    }

    /** The interpreter itself: {@code python3} may be a version manager's script, whose time is not NumPy's. */
    private String python() throws IOException, InterruptedException {
        if (python == null) {
            python = output(List.of("python3", "-c", "import sys, numpy; print(sys.executable)"));
        }
        return python;
    }

    private String pythonOfPeers() throws IOException {
        Path cache = folder("XDG_CACHE_HOME", folder("HOME", root).resolve(".cache"));
        Path interpreter = folder("GATUN_PYTHON_PEERS", cache.resolve("gatun/python-peers"))
                .resolve("bin/python");
        if (!Files.exists(interpreter)) {
            throw new IOException("there is no " + interpreter + "; scripts/python-peers installs it");
        }
        return interpreter.toString();
    }

    private Path folder(String variable, Path fallback) {
        String value = System.getenv().getOrDefault(variable, "");
        return value.isEmpty() ? fallback : root.resolve(value);
    }

    private static List<String> userFlags() {
        return Stream.of(System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+"))
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    private ProcessBuilder java(List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        return process(command);
    }

    /** Runs a command to its end and returns what it printed. */
    String output(List<String> command) throws IOException, InterruptedException {
        Process process = process(command).redirectError(Redirect.INHERIT).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed with status " + process.exitValue());
        }
        return output.strip();
    }

    private ProcessBuilder process(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command)).directory(directory.toFile());
        Map<String, String> environment = builder.environment();
        // These two would hold OpenBLAS to the kernels of an older processor.
        environment.remove("OPENBLAS_CORETYPE");
        environment.remove("OPENBLAS_L2_SIZE");
        // PyTorch asks for huge pages, as NumPy and Gatun do, only when told to.
        environment.put("THP_MEM_ALLOC_ENABLE", "1");
        environment.put("PYTHONDONTWRITEBYTECODE", "1");
        return builder;
    }
}
