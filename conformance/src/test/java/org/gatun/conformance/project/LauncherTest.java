package org.gatun.conformance.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.gatun.testing.ForkedJvm.Result;
import org.gatun.testing.Project;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("whole-library")
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a Bash script")
class LauncherTest {
    @TempDir
    Path directory;

    @Test
    void twoProgramsStartedTogetherShareOneBuildAndKeepTheirOwnOutputAndStatus() throws Exception {
        Files.writeString(directory.resolve("Sum.java"), """
                import org.gatun.tensor.*;
                void main(String[] args) {
                    IO.println(args[0] + System.getProperty("mark") + Tensor.arange(5).sum().getLong());
                    System.exit(args.length);
                }
                """);
        Map<String, String> options = Map.of("JAVA_OPTS", "-Xss2m -Dmark=*");
        Launched first = launch(options, "run", "Sum.java", "two words");
        Launched second = launch(options, "run", "Sum.java", "a", "b");
        List<Result> results = List.of(first.result(), second.result());

        assertThat(results).as("%s", results).extracting(Result::out).containsExactly("two words*10\n", "a*10\n");
        assertThat(results).extracting(Result::exitCode).containsExactly(1, 2);
        assertThat(results).filteredOn(run -> run.err().contains("building")).hasSizeLessThan(2);
        assertThat(launch(options, "run", "Sum.java", "again").result().err()).doesNotContain("building");
    }

    @Test
    void aProgramIsCompiledAgainOnlyWhenASourceThatItUsesChanges() throws Exception {
        write("app/Main.java", """
                package app;
                import org.gatun.tensor.*;
                class First {}
                public class Main {
                    void main() throws Exception {
                        new java.util.Date(1, 2, 3);
                        byte[] note = Main.class.getResourceAsStream("/note.txt").readAllBytes();
                        IO.print(new String(note) + parts.Part.VALUE + Shape.of(3).size());
                    }
                }
                """);
        write("note.txt", "n");
        write("parts/Part.java", "package parts; public class Part { public static final int VALUE = 1; }");
        write("app/Unused.java", "not Java");
        assertRuns("app/Main.java", "n13", true);
        write("app/Unused.java", "still not Java");
        assertRuns("app/Main.java", "n13", false);
        write("parts/Part.java", "package parts; public class Part { public static final int VALUE = 2; }");
        assertRuns("app/Main.java", "n23", true);
        write(
                "app/Shape.java",
                "package app; record Shape(int size) { static Shape of(int n) { return new Shape(-n); } }");
        assertRuns("app/Main.java", "n2-3", true);
        assertRuns("app/Main.java", "n2-3", false);
    }

    /** The compiler shows that it ran by warning of a deprecated call. */
    private void assertRuns(String program, String output, boolean compiles) throws Exception {
        Result result = launch(Map.of(), "run", program).result();
        assertThat(result.out()).as(result.err()).isEqualTo(output);
        assertThat(result.err().contains("[deprecation]")).as(result.err()).isEqualTo(compiles);
    }

    @Test
    void aProgramThatNoLongerCompilesGetsTheSourceLaunchersErrorsOnceAndNotItsOldClasses() throws Exception {
        write("Edited.java", "void main() { IO.print(1); }");
        assertRuns("Edited.java", "1", false);
        write("Edited.java", "void main() { IO.print(x); }");
        Result result = launch(Map.of(), "run", "Edited.java").result();
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err())
                .containsOnlyOnce("Edited.java:1: error: cannot find symbol")
                .endsWith("error: compilation failed\n");
    }

    @Test
    void aCompiledProgramGetsItsArgumentsUnchangedAndFailsWithItsOwnStackTrace() throws Exception {
        write("words", "expanded");
        write("a folder/Echo.java", """
                void main(String[] args) {
                    IO.print(List.of(args));
                    throw new IllegalStateException("stop");
                }
                """);
        for (int run = 0; run < 2; run++) {
            Result result = launch(Map.of(), "run", "./a folder/Echo.java", "@words", "", "*", "--spark")
                    .result();
            assertThat(result.out()).as(result.err()).isEqualTo("[@words, , *, --spark]");
            assertThat(result.exitCode()).isEqualTo(1);
            assertThat(result.err()).endsWith("IllegalStateException: stop\n\tat Echo.main(Echo.java:3)\n");
        }
    }

    @Test
    void aRunningProgramOutlivesTheRemovalOfItsClasses() throws Exception {
        write("Late.java", """
                record Unloaded() {}
                void main() throws Exception {
                    Path jar = Path.of(System.getProperty("java.class.path").split(":")[0]);
                    if (jar.endsWith("program.jar")) {
                        Files.delete(jar);
                        IO.print(new Unloaded());
                    }
                }
                """);
        assertRuns("Late.java", "Unloaded[]", false);
    }

    @Test
    void aClassThatIsNamedOnlyAtRunTimeIsStillCompiled() throws Exception {
        write("Host.java", "void main() throws Exception { IO.print(Class.forName(\"Plugin\").getName()); }");
        write("Plugin.java", "class Plugin {}");
        assertRuns("Host.java", "Plugin", false);
    }

    @Test
    void flagsForTheCompilerStillReachIt() throws Exception {
        write("Inside.java", "void main() { IO.print(jdk.internal.misc.VM.isBooted()); }");
        Map<String, String> options = Map.of("JAVA_OPTS", "--add-exports java.base/jdk.internal.misc=ALL-UNNAMED");
        Result result = launch(options, "run", "Inside.java").result();
        assertThat(result.out()).as(result.err()).isEqualTo("true");
    }

    private void write(String name, String text) throws IOException {
        Path file = directory.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    @Test
    void theShellHasTheLibraryImported() throws Exception {
        Files.writeString(directory.resolve("input.jsh"), """
                Tensor a = Tensor.full(DType.FLOAT64, 3, 2, 2);
                System.out.println(matmul(a, a).sum().getDouble());
                /exit
                """);
        Result result = launch(Map.of(), "shell", "input.jsh").result();
        assertThat(result.out()).as(result.err()).isEqualTo("72.0\n");
    }

    @Test
    void withOnlyAnOldJdkItSaysHowToGetANewOne() throws Exception {
        Path old = fakeJdk("17.0.15");
        Result result = launch(onlyJdksOfThisTest(old), "run", "Any.java").result();
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).contains("no JDK 25 or newer", "apt-get install", "JAVA_HOME");
    }

    @Test
    void aNewJdkIsFoundBesideAnOldDefault() throws Exception {
        Path old = fakeJdk("1.8.0_392");
        fakeJdk("26-ea");
        Result result = launch(onlyJdksOfThisTest(old), "run", "Missing.java").result();
        assertThat(result.err()).isEqualTo("gatun: there is no file Missing.java.\n");
    }

    private Map<String, String> onlyJdksOfThisTest(Path home) {
        return Map.of(
                "JAVA_HOME", home.toString(),
                "PATH", home.resolve("bin") + ":" + System.getenv("PATH"),
                "GATUN_JDK_FOLDERS", home.getParent().toString());
    }

    private Path fakeJdk(String version) throws IOException {
        Path home = directory.resolve("jdks").resolve(version);
        Path javac =
                Files.createFile(Files.createDirectories(home.resolve("bin")).resolve("javac"));
        assertThat(javac.toFile().setExecutable(true)).isTrue();
        Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        return home;
    }

    private Launched launch(Map<String, String> environment, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.addFirst(Project.root().resolve("scripts/gatun").toString());
        Path out = Files.createTempFile(directory, "out", ".txt");
        Path err = Files.createTempFile(directory, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        return new Launched(process, out, err);
    }

    private record Launched(Process process, Path out, Path err) {
        Result result() throws IOException, InterruptedException {
            try {
                assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
            } finally {
                process.destroy();
            }
            return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }
}
