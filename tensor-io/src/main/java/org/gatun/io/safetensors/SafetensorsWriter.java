package org.gatun.io.safetensors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.io.text.Json;
import org.gatun.tensor.Tensor;

/** Lists tensors in the caller's order but stores the widest elements first, so that every one is aligned. */
public final class SafetensorsWriter {
    private SafetensorsWriter() {}

    public static void write(Map<String, Tensor> tensors, Map<String, String> metadata, OutputStream out)
            throws IOException {
        tensors.forEach(SafetensorsWriter::typeOf);
        List<Map.Entry<String, Tensor>> inDataOrder = tensors.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        entry -> -entry.getValue().dtype().byteSize()))
                .toList();
        Map<String, String> offsets = new HashMap<>();
        long begin = 0;
        for (Map.Entry<String, Tensor> entry : inDataOrder) {
            long end =
                    begin + entry.getValue().size() * entry.getValue().dtype().byteSize();
            offsets.put(entry.getKey(), "[" + begin + "," + end + "]");
            begin = end;
        }
        byte[] header = header(tensors, offsets, metadata).getBytes(UTF_8);
        byte[] padding = " ".repeat(Math.floorMod(-header.length, Long.BYTES)).getBytes(UTF_8);
        out.write(ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong((long) header.length + padding.length)
                .array());
        out.write(header);
        out.write(padding);
        for (Map.Entry<String, Tensor> entry : inDataOrder) {
            TensorBytes.write(entry.getValue(), ByteOrder.LITTLE_ENDIAN, out);
        }
    }

    private static String header(
            Map<String, Tensor> tensors, Map<String, String> offsets, Map<String, String> metadata) {
        StringJoiner fields = new StringJoiner(",", "{", "}");
        if (!metadata.isEmpty()) {
            StringJoiner pairs = new StringJoiner(",", "{", "}");
            new TreeMap<>(metadata).forEach((key, value) -> pairs.add(Json.quote(key) + ":" + Json.quote(value)));
            fields.add(Json.quote(SafetensorsHeader.METADATA) + ":" + pairs);
        }
        tensors.forEach((name, tensor) -> fields.add(Json.quote(name) + ":{\"dtype\":\"" + typeOf(name, tensor)
                + "\",\"shape\":" + tensor.shape().toString().replace(" ", "")
                + ",\"data_offsets\":" + offsets.get(name) + "}"));
        return fields.toString();
    }

    private static ElementType typeOf(String name, Tensor tensor) {
        if (name.equals(SafetensorsHeader.METADATA)) {
            throw new IllegalArgumentException(
                    "Safetensors.write: the format reserves the name " + name + "; rename the tensor");
        }
        return ElementType.of(tensor.dtype())
                .orElseThrow(() -> new IllegalArgumentException("Safetensors.write: the format cannot hold '" + name
                        + "', which is " + tensor.dtype() + "; convert it with astype, or use Npz.write"));
    }
}
