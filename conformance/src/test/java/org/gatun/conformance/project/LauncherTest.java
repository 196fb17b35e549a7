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
