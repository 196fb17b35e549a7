package org.gatun.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.gzip;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gatun.io.text.Json;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardIndexTest {
    private static final String INDEX = """
            {"metadata": {"total_size": 40}, "weight_map": {"b": "two", "a": "one"}}""";

    @TempDir
    Path root;

    private Path model;

    @BeforeEach
    void writeShards() throws IOException {
        model = Files.createDirectory(root.resolve("model"));
        Safetensors.write(model.resolve("one"), Map.of("a", Tensor.arange(2)), Map.of("format", "pt"));
        Safetensors.write(model.resolve("two"), Map.of("b", Tensor.arange(3)));
    }

    private Path index(String json) throws IOException {
        return Files.writeString(model.resolve("index.json"), json);
    }

    @Test
    void anIndexStandsForItsShards() throws IOException {
        Path index = SharedData.path("cases/model.safetensors.index.json");
        assertThat(TensorFiles.format(index)).isEqualTo(FileFormat.SAFETENSORS);
        for (Map<String, Tensor> tensors :
                List.of(TensorFiles.readAll(index), Safetensors.read(index), Safetensors.map(index))) {
            assertThat(tensors).containsOnlyKeys("a", "b");
            assertThatTensor(tensors.get("a")).hasValues(1, 2);
            assertThatTensor(tensors.get("b")).hasValues(3);
        }
    }

    @Test
    void orderMetadataAndProgressSpanTheShards() throws IOException {
        List<Long> left = new ArrayList<>();
        ReadOptions options = ReadOptions.defaults().withProgress((done, total) -> left.add(total - done));
        Safetensors.Contents contents = Safetensors.readWithMetadata(index(INDEX), options);
        assertThat(contents.tensors().keySet()).containsExactly("b", "a");
        assertThat(contents.metadata()).isEqualTo(Map.of("total_size", "40", "format", "pt"));
        assertThat(Safetensors.metadata(index(INDEX))).isEqualTo(contents.metadata());
        assertThat(left).containsExactly(Files.size(model.resolve("one")), 0L);
    }

    @Test
    void anIndexMayBeGzippedOrSavedByAnEditor() throws IOException {
        for (byte[] bytes :
                List.of(gzip(INDEX.getBytes(UTF_8)), ("\ufeff\r\n" + INDEX).getBytes(UTF_8), INDEX.getBytes(UTF_16))) {
            assertThat(TensorFiles.readAll(Files.write(model.resolve("index"), bytes)))
                    .containsOnlyKeys("a", "b");
        }
    }

    @Test
    void theIndexChoosesAmongShardsAndNothingIsDropped() throws IOException {
        Safetensors.write(
                model.resolve("one"), Map.of("a", Tensor.arange(2), "b", Tensor.arange(9), "c", Tensor.arange(1)));
        Map<String, Tensor> tensors = Safetensors.read(index(INDEX));
        assertThat(tensors.keySet()).containsExactly("b", "a", "c");
        assertThatTensor(tensors.get("b")).hasValues(0, 1, 2);
        Safetensors.write(model.resolve("two"), Map.of("b", Tensor.arange(3), "c", Tensor.arange(1)));
        assertRefused(() -> Safetensors.read(index(INDEX)), "two shards hold 'c'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "three"      | 'three' is missing
            "."          | '.' is missing
            "two"        | 'a' is not in its shard
            "index.json" | not a safetensors file
            "a\\u0000"   | not the name of a file
            7            | needs a weight_map
            "one",       | JSON is damaged
            """, quoteCharacter = '`')
    void aFaultyIndexIsNamedAndLeavesNothing(String shard, String words) throws IOException {
        Path index = index(INDEX.replace("\"one\"", shard));
        try (Scope scope = Scope.open()) {
            assertRefused(() -> TensorFiles.readAll(index), words);
            assertRefused(() -> Safetensors.map(index), words);
            assertThat(scope.liveBytes()).isZero();
        }
    }

    @Test
    void aStreamHasNoShardsAndAnIndexHasALimit() {
        assertRefused(() -> TensorFiles.read(stream(INDEX.getBytes(UTF_8))), "index of shards", "path");
        assertRefused(
                () -> Safetensors.read(index(INDEX), ReadOptions.defaults().withMaxHeaderBytes(20)),
                "withMaxHeaderBytes");
    }

    @Test
    void aNameNeverLeadsOutOfTheDirectory() throws IOException {
        Path outside = Files.move(model.resolve("one"), root.resolve("model-one"));
        for (String name : List.of("../model-one", "sub/../../model-one", outside.toString(), "../absent")) {
            Path index = index(INDEX.replace("\"one\"", Json.quote(name)));
            assertRefused(() -> TensorFiles.readAll(index), "outside the directory");
            assertRefused(() -> Safetensors.mapWritable(index), "outside the directory");
            assertRefused(() -> Safetensors.metadata(index), "outside the directory");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkLeadsOutOnlyToWhereTheIndexItselfLies() throws IOException {
        Path blobs = Files.createDirectory(root.resolve("blobs"));
        Files.createSymbolicLink(model.resolve("one"), Files.move(model.resolve("one"), blobs.resolve("1")));
        Path index = index(INDEX);
        assertRefused(() -> Safetensors.read(index), "outside the directory");
        Files.createSymbolicLink(index, Files.move(index, blobs.resolve("2")));
        assertThat(Safetensors.read(index)).containsOnlyKeys("a", "b");
    }
}
