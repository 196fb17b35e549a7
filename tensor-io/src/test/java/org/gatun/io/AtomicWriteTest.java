package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Required;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicWriteTest {
    @TempDir
    Path directory;

    @Test
    void aFullDiskLeavesTheOldFileAndNoOther() throws IOException {
        Path file = Files.writeString(directory.resolve("a"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space");
        assertThat(file).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("a");
    }

    @Test
    void aCrashLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(directory.resolve("a"), "old");
        assertThat(ForkedJvm.mainClass(Crash.class).args(file.toString()).run().exitCode())
                .isEqualTo(9);
        assertThat(file).hasContent("old");
    }

    @Test
    void everyWriterLeavesTheOldFileWhenItFails() throws IOException {
        Tensor stale;
        try (Scope _ = Scope.open()) {
            stale = Tensor.zeros(DType.UINT8, 2, 2);
        }
        Path file = Files.writeString(directory.resolve("a.png"), "old");
        List<AtomicFile.Content<Path>> writers = List.of(
                path -> Npy.write(path, stale),
                path -> Npz.write(path, Map.of("x", stale)),
                path -> Npz.writeCompressed(path, Map.of("x", stale)),
                path -> Safetensors.write(path, Map.of("x", stale)),
                path -> Idx.write(path, stale),
                path -> Csv.write(path, stale),
                path -> Images.write(path, stale));
        for (AtomicFile.Content<Path> writer : writers) {
            assertThatIllegalStateException().isThrownBy(() -> writer.writeTo(file));
            assertThat(file).hasContent("old");
        }
    }

    @Test
    void linksAndPermissionsSurvive() throws IOException {
        Path file = Files.writeString(directory.resolve("a"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(directory.resolve("link"), Path.of("a"));
        Csv.write(link, Tensor.arange(1));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("0");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aPipeIsWrittenAndReadInPlace() throws Exception {
        Path pipe = directory.resolve("pipe");
        assertThat(new ProcessBuilder(Required.tool("mkfifo").toString(), pipe.toString())
                        .start()
                        .waitFor())
                .isZero();
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            try {
                Npy.write(pipe, Tensor.arange(3));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        assertThatTensor(TensorFiles.read(pipe)).hasValues(0, 1, 2);
        writer.get();
        assertThat(Files.isRegularFile(pipe)).isFalse();
    }

    @Test
    void aBadTargetIsNamed() {
        assertThatThrownBy(() -> Npy.write(directory.resolve("no/a.npy"), Tensor.arange(1)))
                .isInstanceOf(NoSuchFileException.class)
                .hasMessageContainingAll("no/a.npy", "create it");
        assertThatThrownBy(() -> Npy.write(directory, Tensor.arange(1))).hasMessageContaining("directory");
    }

    static final class Crash {
        public static void main(String[] args) throws IOException {
            AtomicFile.write(Path.of(args[0]), out -> {
                out.write(new byte[1 << 20]);
                Runtime.getRuntime().halt(9);
            });
        }
    }
}
