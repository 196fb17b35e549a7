package org.gatun.testing;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The Python with the packages of {@code config/python-peers.txt}, which {@code scripts/python-peers} installs: in the
 * folder {@code $GATUN_PYTHON_PEERS}, or else in {@code gatun/python-peers} of the user's cache.
 */
public final class PythonPeers {
    private PythonPeers() {}

    /** Returns the interpreter, which is {@linkplain Required required}. */
    public static Path python() {
        Path home = variable("HOME", Path.of(System.getProperty("user.home")));
        Path cache = variable("XDG_CACHE_HOME", home.resolve(".cache"));
        Path prefix = variable("GATUN_PYTHON_PEERS", cache.resolve("gatun/python-peers"));
        return Required.file(prefix.resolve("bin/python"), "scripts/python-peers installs it");
    }

    /**
     * Runs Python code in a process of its own, in {@code directory}, and checks that it exits with status 0. A JVM that
     * it starts with JPype is of this JDK and has this class path.
     */
    public static ForkedJvm.Result run(Path directory, String code, String... args) {
        ProcessBuilder builder =
                new ProcessBuilder(python().toString(), "-I", "-c", code).directory(directory.toFile());
        builder.command().addAll(List.of(args));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("CLASSPATH", ForkedJvm.classPath());
        return ForkedJvm.succeeded("Python", ForkedJvm.run("Python", builder, Duration.ofMinutes(5)));
    }

    private static Path variable(String name, Path fallback) {
        String value = System.getenv().getOrDefault(name, "");
        return value.isEmpty() ? fallback : Project.root().resolve(value);
    }
}
