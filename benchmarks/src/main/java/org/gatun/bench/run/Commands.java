package org.gatun.bench.run;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gatun.bench.Family;
import org.gatun.bench.Library;

/** Knows where each library's code is, and the command that starts a process of it in the run's directory. */
final class Commands {
    static final List<String> GATUN_FLAGS =
            List.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED");

    private final Path root;
    private final Path directory;
    private final Map<Library, String> classPaths = new EnumMap<>(Library.class);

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
        String twins = Worker.twinsClass(peer, family).replace('.', '/');
        return Files.exists(file(
                peer.isPython()
                        ? "python/cases/" + family.name() + ".py"
                        : "peers/" + peer.key() + "/src/main/java/" + twins + ".java"));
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
            return process(List.of("python3", file("python/worker.py").toString()));
        }
        List<String> arguments = new ArrayList<>(GATUN_FLAGS);
        Path options = file("peers/" + host.key() + "/jvm.options");
        if (Files.exists(options)) {
            arguments.add("@" + options);
        }
        // Otherwise the first seconds of a short call would time the system's mapping of fresh heap pages.
        arguments.addAll(List.of("-Xms256m", "-Xmn128m", "-XX:+AlwaysPreTouch"));
        arguments.addAll(List.of("-Djmh.ignoreLock=true", "-Djmh.blackhole.autoDetect=false"));
        List.of(System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+")).stream()
                .filter(flag -> !flag.isEmpty())
                .forEach(arguments::add);
        arguments.addAll(List.of("-cp", classPath(host), Worker.class.getName(), library.name()));
        return java(arguments);
    }

    ProcessBuilder java(List<String> arguments) {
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
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        Map<String, String> environment = builder.environment();
        // These two would hold OpenBLAS to the kernels of an older processor.
        environment.remove("OPENBLAS_CORETYPE");
        environment.remove("OPENBLAS_L2_SIZE");
        // PyTorch asks for huge pages, as NumPy and Gatun do, only when told to.
        environment.put("THP_MEM_ALLOC_ENABLE", "1");
        environment.put("DJL_OFFLINE", "true");
        environment.put("OPT_OUT_TRACKING", "true");
        return builder;
    }
}
