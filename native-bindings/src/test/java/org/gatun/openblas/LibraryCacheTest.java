package org.gatun.openblas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryCacheTest {
    @TempDir
    Path sources;

    @TempDir
    Path cache;

    @Test
    void anIntactCopyIsNotWrittenAgain() throws IOException {
        List<PackedFile> files = List.of(packed("library", "version one"));
        Path library = LibraryCache.unpack(cache, "test", files);
        FileTime longAgo = FileTime.fromMillis(1_000_000);
        Files.setLastModifiedTime(library, longAgo);
        assertThat(Files.getLastModifiedTime(LibraryCache.unpack(cache, "test", files)))
                .isEqualTo(longAgo);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "runtime", "runtime cods", "runtime code and more"})
    void aDamagedCopyIsReplaced(String damaged) throws IOException {
        List<PackedFile> files = List.of(packed("runtime", "runtime code"), packed("library", "library code"));
        Path library = LibraryCache.unpack(cache, "test", files);
        Files.writeString(library.resolveSibling("runtime"), damaged);
        Files.delete(library);
        assertThat(LibraryCache.unpack(cache, "test", files)).hasContent("library code");
        assertThat(library.resolveSibling("runtime")).hasContent("runtime code");
    }

    @Test
    void twoVersionsLiveSideBySide() throws IOException {
        Path first = LibraryCache.unpack(cache, "test", List.of(packed("library", "version one")));
        Path second = LibraryCache.unpack(cache, "test", List.of(packed("library", "version two")));
        assertThat(first).hasContent("version one");
        assertThat(second).hasContent("version two");
    }

    @Test
    void aDamagedSourceIsRefusedAndLeavesNoFile() throws IOException {
        PackedFile file = packed("library", "version one");
        Files.writeString(sources.resolve("library"), "version 0ne");
        assertThatThrownBy(() -> LibraryCache.unpack(cache, "test", List.of(file)))
                .hasMessageContaining("is damaged");
        assertThat(cache.toFile().listFiles()[0]).isEmptyDirectory();
    }

    private PackedFile packed(String name, String content) throws IOException {
        return PackedFile.at(
                name, Files.writeString(sources.resolve(name), content).toUri().toURL());
    }
}
