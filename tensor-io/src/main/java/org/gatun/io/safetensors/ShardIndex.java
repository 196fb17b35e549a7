package org.gatun.io.safetensors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gatun.io.ReadOptions;
import org.gatun.io.Safetensors.Contents;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Json;
import org.gatun.io.text.JsonSample;
import org.gatun.io.text.TextReader;
import org.gatun.tensor.Tensor;

/** A {@code model.safetensors.index.json}, which says in which file each tensor of a model lies. */
public final class ShardIndex {
    private static final String WEIGHT_MAP = "weight_map";

    private final Input input;
    private final Map<String, Path> shardOfTensor = new LinkedHashMap<>();
    private final Map<String, String> metadata = new LinkedHashMap<>();

    /** Reads or maps one shard. */
    interface Loader {
        Contents load(Path shard, ReadOptions options) throws IOException;
    }

    private ShardIndex(Input input) {
        this.input = input;
    }

    public static boolean matches(Input input) throws IOException {
        // The first test keeps a stream of tensors from being read past its end.
        return !SafetensorsHeader.matches(input.peek(Long.BYTES + 1))
                && JsonSample.of(input).orElse("").contains('"' + WEIGHT_MAP + '"');
    }

    static ShardIndex read(Input input) throws IOException {
        Path path = input.path();
        if (path == null) {
            throw input.error("is an index of shards, which lie in other files; pass its path rather than a stream");
        }
        Map<String, Object> fields = parse(input);
        if (!(fields.get(WEIGHT_MAP) instanceof Map<?, ?> weights
                && weights.values().stream().allMatch(String.class::isInstance))) {
            throw input.error("an index of shards needs a weight_map from names to files; write it again");
        }
        ShardIndex index = new ShardIndex(input);
        Map<Object, Path> located = new HashMap<>();
        for (Map.Entry<?, ?> weight : weights.entrySet()) {
            Path shard = located.get(weight.getValue());
            if (shard == null) {
                shard = index.locate(path, (String) weight.getValue());
                located.put(weight.getValue(), shard);
            }
            index.shardOfTensor.put((String) weight.getKey(), shard);
        }
        if (fields.get("metadata") instanceof Map<?, ?> pairs) {
            pairs.forEach((key, value) -> {
                if (value instanceof String || value instanceof Long) {
                    index.metadata.put((String) key, value.toString());
                }
            });
        }
        return index;
    }

    private static Map<String, Object> parse(Input input) throws IOException {
        int limit = input.options().maxHeaderBytes();
        byte[] bytes = input.readNBytes(limit + 1);
        if (bytes.length > limit) {
            throw input.error("the index of shards is over the limit of " + limit
                    + " bytes; if the file is sound, raise ReadOptions.withMaxHeaderBytes");
        }
        try {
            return Json.parseObject(
                    TextReader.decode(bytes).getBytes(UTF_8), input.options().maxNesting());
        } catch (IllegalArgumentException e) {
            throw input.error("the index of shards is refused: " + e.getMessage(), e);
        }
    }

    /**
     * Returns the real path of a shard, which must be within the index's directory. A download cache makes the index
     * and its shards links into one folder of blobs, so a link may also end beside the index's own target.
     */
    private Path locate(Path index, String name) throws IOException {
        Path directory = index.toAbsolutePath().resolveSibling(".").toRealPath();
        Path shard;
        try {
            shard = directory.resolve(name).normalize();
        } catch (InvalidPathException e) {
            throw input.error("the shard " + Excerpt.of(name) + " is not the name of a file; correct the index", e);
        }
        if (!shard.startsWith(directory)) {
            throw outside(name);
        }
        if (!Files.isRegularFile(shard)) {
            throw input.error("the shard " + Excerpt.of(name) + " is missing; put it beside this index of shards");
        }
        Path real = shard.toRealPath();
        if (!real.startsWith(directory) && !real.equals(index.toRealPath().resolveSibling(real.getFileName()))) {
            throw outside(name);
        }
        return real;
    }

    private TensorFormatException outside(String name) {
        return input.error("the shard " + Excerpt.of(name)
                + " lies outside the directory of this index of shards; move it there, or read it by its own path");
    }

    List<Path> shards() {
        return shardOfTensor.values().stream().distinct().toList();
    }

    Map<String, String> metadata() {
        return metadata;
    }

    /** Returns the tensors in the index's order, followed by any that only a shard lists. */
    Contents join(Loader loader) throws IOException {
        ReadOptions.Progress progress = input.handOverProgress();
        long bytes = 0;
        for (Path shard : shards()) {
            bytes += Files.size(shard);
        }
        long total = bytes;
        long finished = 0;
        Map<String, Tensor> listed = new HashMap<>();
        Map<String, Tensor> unlisted = new LinkedHashMap<>();
        Map<String, String> allMetadata = new LinkedHashMap<>(metadata);
        for (Path shard : shards()) {
            long before = finished;
            Contents contents = loader.load(
                    shard, input.options().withProgress((done, _) -> progress.update(before + done, total)));
            finished += Files.size(shard);
            contents.metadata().forEach(allMetadata::putIfAbsent);
            for (Map.Entry<String, Tensor> tensor : contents.tensors().entrySet()) {
                Path named = shardOfTensor.get(tensor.getKey());
                if (shard.equals(named)) {
                    listed.put(tensor.getKey(), tensor.getValue());
                } else if (named == null && unlisted.put(tensor.getKey(), tensor.getValue()) != null) {
                    throw input.error("two shards hold " + Excerpt.of(tensor.getKey())
                            + " and the index names neither; add it to the weight_map");
                }
            }
        }
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        for (Map.Entry<String, Path> entry : shardOfTensor.entrySet()) {
            Tensor tensor = listed.get(entry.getKey());
            if (tensor == null) {
                throw input.error("tensor " + Excerpt.of(entry.getKey()) + " is not in its shard, " + entry.getValue()
                        + "; copy the index and all its shards again");
            }
            tensors.put(entry.getKey(), tensor);
        }
        tensors.putAll(unlisted);
        return new Contents(tensors, Collections.unmodifiableMap(allMetadata));
    }
}
