package org.gatun.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a program in a JVM of its own, with everything that this JVM can load on its class path. */
public final class ForkedJvm {
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    private final String program;
    private final List<String> flags = new ArrayList<>(List.of("--enable-native-access=ALL-UNNAMED", VECTOR_MODULE));
    private final List<String> args = new ArrayList<>();
    private final ProcessBuilder builder = new ProcessBuilder();
    private Duration timeout = Duration.ofMinutes(3);

    /**
     * How a program ended.
     *
     * @param exitCode its exit status
     * @param out its standard output
     * @param err its standard error
     */
    public record Result(int exitCode, String out, String err) {}

    private ForkedJvm(String program) {
        this.program = program;
    }

    /** Prepares to run the {@code main} method of a class. */
    public static ForkedJvm mainClass(Class<?> type) {
        return new ForkedJvm(type.getName());
    }

    /** Prepares to run a single-file program. */
    public static ForkedJvm sourceFile(Path file) {
        return new ForkedJvm(file.toAbsolutePath().toString());
    }

    /** Prepares to run a program of the {@code examples} folder. */
    public static ForkedJvm example(String fileName) {
        return sourceFile(Project.root().resolve("examples").resolve(fileName));
    }

    /** Adds JVM flags. */
    public ForkedJvm flags(String... more) {
        flags.addAll(List.of(more));
        return this;
    }

    /** Adds program arguments. */
    public ForkedJvm args(String... more) {
        args.addAll(List.of(more));
        return this;
    }

    /** Sets the working directory. */
    public ForkedJvm in(Path directory) {
        builder.directory(directory.toFile());
        return this;
    }

    /** Sets an environment variable. */
    public ForkedJvm env(String name, String value) {
        builder.environment().put(name, value);
        return this;
    }

    /** Sets how long the program may run before it is ended and the test fails. */
    public ForkedJvm timeout(Duration limit) {
        timeout = limit;
        return this;
    }

    /** Leaves the Vector API out, so that the scalar loops run. */
    public ForkedJvm withoutVectorModule() {
        flags.remove(VECTOR_MODULE);
        return this;
    }

    /** Runs the program and checks that it exits with status 0. */
    public Result runSuccessfully() {
        return succeeded(program, run());
    }

    static Result succeeded(String program, Result result) {
        if (result.exitCode() != 0) {
            throw new AssertionError(
                    program + " exited with " + result.exitCode() + "\n" + result.out() + result.err());
        }
        return result;
    }

    /** Runs the program to its end. */
    public Result run() {
        return run(program, builder.command(command()), timeout);
    }

    static Result run(String program, ProcessBuilder builder, Duration timeout) {
        try {
            Path out = Files.createTempFile("gatun-fork", ".out");
            Path err = Files.createTempFile("gatun-fork", ".err");
            try {
                return run(program, builder, timeout, out, err);
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while " + program + " ran", e);
        }
    }

    private static Result run(String program, ProcessBuilder builder, Duration timeout, Path out, Path err)
            throws IOException, InterruptedException {
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(timeout)) {
                throw new AssertionError(program + " still ran after " + timeout + "\n" + read(out) + read(err));
            }
            return new Result(process.exitValue(), read(out), read(err));
        } finally {
            process.destroyForcibly();
        }
    }

    static String classPath() {
        return Stream.of("jdk.module.path", "java.class.path")
                .map(property -> System.getProperty(property, ""))
                .flatMap(paths -> Stream.of(paths.split(File.pathSeparator)))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private List<String> command() {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", classPath(), program));
        command.addAll(args);
        return command;
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
