package org.gatun.openblas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OpenBlasTest {
    private static final Platform PLATFORM = Platform.of(System.getProperty("os.name"), System.getProperty("os.arch"))
            .orElseThrow();

    @TempDir
    Path folder;

    @Test
    void severalJvmsShareOneEmptyCache() throws IOException {
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            List<CompletableFuture<String>> runs = Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> probe("-Dgatun.cache=" + folder)
                                    .runSuccessfully()
                                    .out(),
                            threads))
                    .limit(3)
                    .toList();
            assertThat(runs).map(run -> run.join().strip()).containsOnly("dot=14.0 threads=3 bundled=true");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(PLATFORM.files());
        }
    }

    @Test
    void aCacheThatCannotBeWrittenFallsBackToAPrivateCopy() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
        assertThat(probe("-Dgatun.cache=" + file, "-Djava.io.tmpdir=" + temporary)
                        .runSuccessfully()
                        .out())
                .contains("dot=14.0");
        if (PLATFORM != Platform.WINDOWS_X64) assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void withNowhereToUnpackTheMessageNamesBothPlaces() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThat(probe("-Dgatun.cache=" + file, "-Djava.io.tmpdir=" + file)
                        .run()
                        .err())
                .contains(
                        "cannot load OpenBLAS: tried the cache", file.toString(), "temporary folder", "-Dgatun.cache");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theBundledRuntimesServeWhereTheSystemsAreUnusable() throws IOException {
        // The JVM itself may need libgcc_s, the first of the files.
        for (String name : PLATFORM.files().subList(1, PLATFORM.files().size() - 1)) {
            Path system = Files.createDirectory(folder.resolve(name));
            Files.writeString(system.resolve(name), "not a library");
            assertThat(probe().env("LD_LIBRARY_PATH", system.toString())
                            .runSuccessfully()
                            .out())
                    .contains("dot=14.0");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLibraryThatNeedsANewerGlibcIsExplainedAndLeavesNoCopy() throws IOException {
        Path classes = folder.resolve("classes");
        Path library = classes.resolve(PLATFORM.resource(PLATFORM.files().getLast()));
        Files.createDirectories(library.getParent());
        try (InputStream in = OpenBlas.packedFiles(PLATFORM).getLast().open()) {
            Files.writeString(
                    library, new String(in.readAllBytes(), ISO_8859_1).replace("GLIBC_2.34", "GLIBC_9.34"), ISO_8859_1);
        }
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
        assertThat(probe("-Xbootclasspath/a:" + classes, "-Dgatun.cache=" + folder, "-Djava.io.tmpdir=" + temporary)
                        .run()
                        .err())
                .contains("GLIBC_9.34", "needs glibc 2.34 or newer", "-Dgatun.openblas=")
                .doesNotContain("-Dgatun.cache");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aPropertyNamesTheUsersOwnBuild() throws IOException {
        List<PackedFile> files = OpenBlas.packedFiles(PLATFORM);
        Path library = LibraryCache.unpack(folder, "own", files);
        assertThat(probe("-Dgatun.openblas=" + library).runSuccessfully().out()).contains("dot=14.0", "bundled=false");
    }

    @Test
    void aWrongOwnBuildIsExplained() {
        Path missing = folder.resolve("missing.so");
        assertThat(probe("-Dgatun.openblas=" + missing).run().err()).contains("tried " + missing, "remove it");
        Path other = Path.of(System.getProperty("java.home"), PLATFORM == Platform.WINDOWS_X64 ? "bin" : "lib")
                .resolve(System.mapLibraryName("prefs"));
        assertThat(probe("-Dgatun.openblas=" + other).run().err()).contains("it is not OpenBLAS");
    }

    @Test
    void aMissingJarIsExplainedWithItsCoordinates() {
        Platform absent = PLATFORM == Platform.MACOS_ARM64 ? Platform.LINUX_X64 : Platform.MACOS_ARM64;
        assertThatThrownBy(() -> OpenBlas.packedFiles(absent))
                .isInstanceOf(UnsatisfiedLinkError.class)
                .hasMessageContaining("on the class path and the module path")
                .hasMessageContaining("org.bytedeco:openblas:" + OpenBlas.VERSION + ":" + absent.classifier());
    }

    @Test
    void platformsAreNamedAsTheJarsAre() {
        assertThat(Platform.of("Mac OS X", "aarch64").map(Platform::classifier)).hasValue("macosx-arm64");
        assertThat(Platform.of("Mac OS X", "x86_64").map(Platform::classifier)).hasValue("macosx-x86_64");
        assertThat(Platform.of("Linux", "aarch64").map(Platform::classifier)).hasValue("linux-arm64");
        assertThat(Platform.of("Windows 11", "amd64").map(Platform::classifier)).hasValue("windows-x86_64");
        assertThat(Platform.of("Windows 11", "aarch64")).isEmpty();
        assertThat(Platform.of("Linux", "riscv64")).isEmpty();
    }

    @Test
    void theBindingsMatchTheSymbolListAndThePom() throws IOException {
        Path module = Project.root().resolve("native-bindings");
        String source =
                Files.readString(module.resolve("src/main/java/org/gatun/openblas/generated/OpenBlasFunctions.java"));
        List<String> listed = Files.readAllLines(module.resolve("jextract/symbols.txt")).stream()
                .filter(line -> line.startsWith("--include-function "))
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .toList();
        assertThat(Pattern.compile("findOrThrow\\(\"(\\w+)\"\\)")
                        .matcher(source)
                        .results()
                        .map(match -> match.group(1)))
                .containsExactlyInAnyOrderElementsOf(listed);
        assertThat(module.resolve("pom.xml")).content().contains("<openblas.version>" + OpenBlas.VERSION + "<");
    }

    private static ForkedJvm probe(String... flags) {
        return ForkedJvm.mainClass(LoadProbe.class).flags(flags);
    }
}
