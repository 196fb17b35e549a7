package org.gatun.io.safetensors;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.gatun.io.Safetensors.Contents;
import org.gatun.io.bytes.FileMapping;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.io.safetensors.SafetensorsHeader.Entry;
import org.gatun.io.text.Excerpt;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.StridedTensor;

/** Reads or maps the tensors of one file, or of the shards that an index names, into the current scope. */
public final class SafetensorsReader {
    private SafetensorsReader() {}

    public static Contents read(Input input) throws IOException {
        if (!ShardIndex.matches(input)) {
            return readFile(input);
        }
        return ShardIndex.read(input).join((shard, options) -> {
            try (Input data = Input.open(shard, options)) {
                Contents contents = readFile(data);
                data.finish();
                return contents;
            }
        });
    }

    public static Map<String, String> metadata(Input input) throws IOException {
        if (!ShardIndex.matches(input)) {
            return SafetensorsHeader.read(input).metadata();
        }
        ShardIndex index = ShardIndex.read(input);
        Map<String, String> metadata = new LinkedHashMap<>(index.metadata());
        for (Path shard : index.shards()) {
            try (Input data = Input.open(shard, input.options())) {
                SafetensorsHeader.read(data).metadata().forEach(metadata::putIfAbsent);
            }
        }
        return Collections.unmodifiableMap(metadata);
    }

    public static Contents map(FileMapping mapping, boolean writable) throws IOException {
        if (!ShardIndex.matches(mapping.input())) {
            return mapFile(mapping, writable);
        }
        return ShardIndex.read(mapping.input()).join((shard, options) -> {
            try (FileMapping data = FileMapping.open(shard, writable, options)) {
                Contents contents = mapFile(data, writable);
                data.input().finish();
                return contents;
            }
        });
    }

    private static Contents readFile(Input input) throws IOException {
        SafetensorsHeader header = SafetensorsHeader.read(input);
        Map<String, Tensor> byPosition = new LinkedHashMap<>();
        for (Entry entry : header.inDataOrder()) {
            try (Scope scope = Scope.open()) {
                Tensor stored =
                        TensorBytes.read(input, entry.type().stored, entry.storedShape(), ByteOrder.LITTLE_ENDIAN);
                byPosition.put(entry.name(), scope.keep(widened(input, entry, stored)));
            }
        }
        input.requireEnd("the last tensor");
        Map<String, Tensor> asListed = new LinkedHashMap<>();
        for (Entry entry : header.entries) {
            asListed.put(entry.name(), byPosition.get(entry.name()));
        }
        return new Contents(asListed, header.metadata());
    }

    private static Contents mapFile(FileMapping mapping, boolean writable) throws IOException {
        Input input = mapping.input();
        SafetensorsHeader header = SafetensorsHeader.read(input);
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        for (Entry entry : header.entries) {
            if (writable && entry.type().widening() != null) {
                throw input.error("tensor " + Excerpt.of(entry.name()) + " is " + entry.type()
                        + ", which is widened to a copy and cannot be written in place; use map or read");
            }
            Tensor stored = mapping.tensor(
                    input.position() + entry.begin(),
                    entry.type().stored,
                    entry.storedShape(),
                    ByteOrder.LITTLE_ENDIAN);
            Tensor tensor = widened(input, entry, stored);
            tensors.put(entry.name(), writable ? tensor : tensor.asReadOnly());
        }
        return new Contents(tensors, header.metadata());
    }

    private static Tensor widened(Input input, Entry entry, Tensor stored) {
        ElementType type = entry.type();
        IntToDoubleFunction widening = type.widening();
        if (widening == null) {
            if (type.isPacked()) {
                System.getLogger("org.gatun.io")
                        .log(
                                System.Logger.Level.WARNING,
                                () -> input.name() + ": tensor " + Excerpt.of(entry.name())
                                        + " is " + type + " " + entry.shape()
                                        + ", whose order of bits the format leaves open;"
                                        + " it is returned as its " + stored.size() + " packed bytes, in UINT8");
            }
            return stored;
        }
        float[] values = new float[1 << type.width];
        for (int bits = 0; bits < values.length; bits++) {
            values[bits] = (float) widening.applyAsDouble(bits);
        }
        Tensor wide = StridedTensor.allocate(DType.FLOAT32, entry.shape().toArray());
        MemorySegment from = TensorBytes.memory(stored);
        MemorySegment to = TensorBytes.memory(wide);
        // Of two elements in a byte, the first has the low bits, as in PyTorch.
        int second = type.isPacked() ? 1 : 0;
        for (long i = 0, count = wide.size(); i < count; i++) {
            int bits = from.get(ValueLayout.JAVA_BYTE, i >> second) >> (((int) i & second) * type.width);
            to.setAtIndex(ValueLayout.JAVA_FLOAT, i, values[bits & (values.length - 1)]);
        }
        return wide;
    }
}
