package org.gatun.openblas;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder for libraries that are about to be loaded. Once loaded they need no file, except on Windows. */
record TemporaryFolder(Path path) implements AutoCloseable {
    static TemporaryFolder create() throws IOException {
        return new TemporaryFolder(Files.createTempDirectory("gatun").toAbsolutePath());
    }

    static TemporaryFolder beside(Path file) throws IOException {
        return new TemporaryFolder(Files.createTempDirectory(file.resolveSibling(""), "link"));
    }

    /** Deletes the folder, or leaves that to the JVM's exit. */
    @Override
    public void close() throws IOException {
        try (Stream<Path> walk = Files.walk(path)) {
            List<File> files = walk.map(Path::toFile).toList();
            if (!files.reversed().stream().allMatch(File::delete)) files.forEach(File::deleteOnExit);
        }
    }
}
