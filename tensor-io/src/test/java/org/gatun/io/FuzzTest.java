package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gatun.testing.Project;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the fuzzer's seeds and findings, and seeded random damage to them. */
class FuzzTest {
    static List<Path> inputs() throws IOException {
        Path resources = Project.root().resolve("tensor-io/src/test/resources");
        try (Stream<Path> stored = Files.list(resources.resolve("stored/0.1.0"));
                Stream<Path> found = Files.list(resources.resolve("fuzz"))) {
            return Stream.concat(stored, found).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void damageGivesTensorsOrAFormatError(Path file) throws IOException {
        byte[] original = Files.readAllBytes(file);
        Random random = new Random(9);
        for (int round = 0; round < 100; round++) {
            byte[] bytes = original.clone();
            for (int i = 0; i < round % 4; i++) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : original[random.nextInt(bytes.length)];
            }
            assertThat(catchThrowable(() -> ReaderFuzzer.fuzzerTestOneInput(bytes)))
                    .as(() -> HexFormat.of().formatHex(bytes))
                    .isNull();
        }
    }
}
