package org.gatun.io.safetensors;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.gatun.io.ReadOptions;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.Mapping;
import org.gatun.io.bytes.Reading;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.io.safetensors.SafetensorsHeader.Entry;
import org.gatun.io.text.Excerpt;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.strided.StridedTensor;

/** Reads or maps the tensors that a header lists. */
public final class SafetensorsReader {
    private SafetensorsReader() {}

    public static Map<String, Tensor> read(Input input) throws IOException {
        return read(input, SafetensorsHeader.read(input));
    }

    public static Map<String, Tensor> read(Input input, SafetensorsHeader header) throws IOException {
        Map<String, Tensor> byPosition = new LinkedHashMap<>();
        for (Entry entry : header.inDataOrder()) {
            try (Scope scope = Scope.open()) {
                Tensor stored = TensorBytes.read(
                        input, entry.type().stored(), entry.shape().toArray(), ByteOrder.LITTLE_ENDIAN);
                byPosition.put(entry.name(), scope.keep(widened(entry, stored)));
            }
        }
        Map<String, Tensor> asListed = new LinkedHashMap<>();
        header.entries().forEach(entry -> asListed.put(entry.name(), byPosition.get(entry.name())));
        return asListed;
    }

    public static Map<String, Tensor> map(Path path, boolean writable, ReadOptions options) throws IOException {
        try (Mapping mapping = Mapping.open(path, writable, options)) {
            return Reading.named(mapping.input(), input -> {
                Map<String, Tensor> tensors = new LinkedHashMap<>();
                for (Entry entry : SafetensorsHeader.read(input).entries()) {
                    if (writable && entry.type().widening() != null) {
                        throw input.error("tensor " + Excerpt.of(entry.name()) + " is " + entry.type()
                                + ", which is widened to a copy and cannot be written in place; use map or read");
                    }
                    Tensor tensor = widened(
                            entry,
                            mapping.tensor(
                                    input.position() + entry.begin(),
                                    entry.type().stored(),
                                    entry.shape().toArray(),
                                    ByteOrder.LITTLE_ENDIAN));
                    tensors.put(entry.name(), writable ? tensor : tensor.asReadOnly());
                }
                return tensors;
            });
        }
    }

    private static Tensor widened(Entry entry, Tensor stored) {
        IntToDoubleFunction widening = entry.type().widening();
        if (widening == null) {
            return stored;
        }
        float[] values = new float[256];
        for (int bits = 0; bits < values.length; bits++) {
            values[bits] = (float) widening.applyAsDouble(bits);
        }
        Tensor wide = StridedTensor.allocate(DType.FLOAT32, entry.shape().toArray());
        MemorySegment from = TensorBytes.memory(stored);
        MemorySegment to = TensorBytes.memory(wide);
        for (long i = 0, count = wide.size(); i < count; i++) {
            to.setAtIndex(ValueLayout.JAVA_FLOAT, i, values[from.get(ValueLayout.JAVA_BYTE, i) & 0xff]);
        }
        return wide;
    }
}
