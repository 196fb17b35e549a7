package org.gatun.io.safetensors;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Json;
import org.gatun.io.text.Numbers;
import org.gatun.tensor.Shape;

/** A validated header: the tensors, in the order listed, tile the data with no gap and no overlap. */
public final class SafetensorsHeader {
    static final String METADATA = "__metadata__";

    final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> metadata = new LinkedHashMap<>();

    record Entry(String name, ElementType type, Shape shape, long begin, long end) implements Comparable<Entry> {
        /** Orders entries as their data lies. */
        @Override
        public int compareTo(Entry other) {
            return begin != other.begin ? Long.compare(begin, other.begin) : Long.compare(end, other.end);
        }

        /** Returns the shape of the data in the stored dtype. */
        long[] storedShape() {
            return type.isPacked() ? new long[] {end - begin} : shape.toArray();
        }
    }

    private SafetensorsHeader() {}

    /** The format has no magic: it starts with a 64-bit length, whose high half is zero, and a JSON object. */
    public static boolean matches(byte[] start) {
        int at = Long.BYTES;
        while (at < start.length && " \t\n\r".indexOf(start[at]) >= 0) {
            at++;
        }
        return start.length > Long.BYTES
                && (start[4] | start[5] | start[6] | start[7]) == 0
                && (at == start.length || start[at] == '{');
    }

    /** Reads a header, leaving {@code input} at the first tensor's data. */
    public static SafetensorsHeader read(Input input) throws IOException {
        if (!matches(input.peek(Long.BYTES + 1))) {
            throw input.error("not a safetensors file: it does not start with a length and a JSON header;"
                    + " TensorFiles.read opens the other supported formats");
        }
        long length = ByteBuffer.wrap(input.readExactly(Long.BYTES, "the header's length"))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
        Map<String, Object> fields;
        try {
            fields = Json.parseObject(input.readHeader(length), input.options().maxNesting());
        } catch (IllegalArgumentException e) {
            throw input.error("the safetensors header is refused: " + e.getMessage(), e);
        }
        SafetensorsHeader header = new SafetensorsHeader();
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            if (field.getKey().equals(METADATA)) {
                header.readMetadata(input, field.getValue());
            } else {
                header.entries.add(entry(input, field.getKey(), field.getValue()));
            }
        }
        header.checkTiling(input);
        return header;
    }

    private void readMetadata(Input input, Object value) throws TensorFormatException {
        if (value instanceof Map<?, ?> pairs && pairs.values().stream().allMatch(String.class::isInstance)) {
            pairs.forEach((key, text) -> metadata.put((String) key, (String) text));
        } else if (value != Json.Other.NULL) {
            throw input.error("the metadata must map names to strings, but is " + Excerpt.of(value));
        }
    }

    @SuppressWarnings("BadInstanceof") // The patterns refuse null.
    private static Entry entry(Input input, String name, Object value) throws TensorFormatException {
        String tensor = "tensor " + Excerpt.of(name);
        if (!(value instanceof Map<?, ?> fields
                && fields.get("dtype") instanceof String dtype
                && Numbers.longs(fields.get("shape")) instanceof long[] shape
                && Numbers.longs(fields.get("data_offsets")) instanceof long[] offsets
                && offsets.length == 2)) {
            throw input.error(tensor + " needs a dtype, a shape and two data_offsets, but has " + Excerpt.of(value));
        }
        ElementType type = ElementType.named(dtype)
                .orElseThrow(() -> input.error(tensor + " has the unsupported dtype " + Excerpt.of(dtype)
                        + "; save it as one of " + List.of(ElementType.values())));
        long bits = TensorBytes.size(input, shape, type.stored.byteSize()) / type.stored.byteSize() * type.width;
        if (bits % Byte.SIZE != 0) {
            throw input.error(tensor + " is " + type + " " + Shape.of(shape)
                    + ", which does not fill whole bytes; the header is damaged");
        }
        long bytes = bits / Byte.SIZE;
        if (offsets[0] < 0 || offsets[1] < offsets[0] || offsets[1] - offsets[0] != bytes) {
            throw input.error(tensor + " is " + type + " " + Shape.of(shape) + ", which needs " + bytes
                    + " bytes, but its data_offsets are " + offsets[0] + " and " + offsets[1]
                    + "; the header is damaged");
        }
        return new Entry(name, type, Shape.of(shape), offsets[0], offsets[1]);
    }

    private void checkTiling(Input input) throws TensorFormatException {
        long end = 0;
        for (Entry entry : inDataOrder()) {
            if (entry.begin() != end) {
                throw input.error("tensor " + Excerpt.of(entry.name()) + " starts at byte " + entry.begin()
                        + " but the data before it ends at " + end + "; the header is damaged");
            }
            end = entry.end();
        }
        input.require(end, "the tensors' data");
        if (input.remaining() > end) {
            throw input.error((input.remaining() - end) + " bytes follow the last tensor; the file is damaged");
        }
    }

    List<Entry> inDataOrder() {
        List<Entry> sorted = new ArrayList<>(entries);
        Collections.sort(sorted);
        return sorted;
    }

    public Map<String, String> metadata() {
        return Collections.unmodifiableMap(metadata);
    }
}
