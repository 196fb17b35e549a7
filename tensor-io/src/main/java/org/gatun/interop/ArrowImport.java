package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gatun.interop.ArrowStructs.ArrayField;
import org.gatun.interop.ArrowStructs.SchemaField;
import org.gatun.io.ReadOptions;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Json;
import org.gatun.io.text.Numbers;
import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Raw;

/** Turns Arrow's structs into a tensor, descending through fixed-size lists to the primitive array within. */
record ArrowImport(boolean readOnly, Runnable release) {
    private static final String OPERATION = "fromArrow";
    private static final int MAX_DEPTH = 64;

    static Tensor adopt(MemorySegment array, MemorySegment schema, boolean readOnly) {
        if (ArrayField.RELEASE.get(array) == 0 || SchemaField.RELEASE.get(schema) == 0) {
            throw new IllegalStateException(OPERATION + ": the array or its schema is already released or moved");
        }
        MemorySegment moved = Arena.ofAuto().allocate(ArrowStructs.ARRAY_BYTES, Long.BYTES);
        Raw.copy(array, 0, moved, 0, array.byteSize());
        ArrayField.RELEASE.set(array, 0);
        try {
            return Native.takeOver(() -> Native.call(ArrayField.RELEASE.get(moved), moved), release -> {
                long length = ArrayField.LENGTH.get(moved);
                return new ArrowImport(readOnly, release).read(moved, schema, 0, new long[] {length}, new int[] {0});
            });
        } finally {
            Native.call(SchemaField.RELEASE.get(schema), schema);
        }
    }

    /** Reads the items from {@code start} on that fill {@code shape}, whose axes the result has in {@code order}. */
    private Tensor read(MemorySegment array, MemorySegment schema, long start, long[] shape, int[] order) {
        String format = Native.at(OPERATION, SchemaField.FORMAT.get(schema), Integer.MAX_VALUE)
                .getString(0);
        boolean list = format.matches("\\+w:\\d{1,10}") && shape.length < MAX_DEPTH;
        DType dtype = ArrowStructs.FORMATS.entrySet().stream()
                .filter(entry -> entry.getValue().equals(format))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(DType.STRING);
        if (SchemaField.DICTIONARY.get(schema) != 0 || (!list && dtype == DType.STRING)) {
            throw refused("an array of format " + Excerpt.of(format) + ", or one with a dictionary, is no tensor;"
                    + " pass one column of numbers, of fixed-size lists or of fixed-shape tensors");
        }
        long count = Shape.of(shape).size();
        long offset = ArrayField.OFFSET.get(array);
        if (offset < 0
                || count > ArrayField.LENGTH.get(array) - start
                || ArrayField.N_BUFFERS.get(array) != (list ? 1 : 2)
                || (list && (ArrayField.N_CHILDREN.get(array) != 1 || SchemaField.N_CHILDREN.get(schema) != 1))) {
            throw refused("the array's length, buffers or children do not fit its format " + Excerpt.of(format));
        }
        long first = offset + start;
        requireNoNulls(array, first, count);
        if (list) {
            return readList(array, schema, first, shape, order, Long.parseLong(format.substring(3)));
        }
        Layout layout = Layout.contiguous(OPERATION, shape);
        long data = pointer(ArrayField.BUFFERS.get(array), 1);
        if (dtype == DType.BOOL) {
            return unpack(data, first, shape).permuteDims(order);
        }
        long address = data == 0 ? 0 : data + first * dtype.byteSize();
        return Native.adopt(OPERATION, address, dtype, layout.permute(OPERATION, order), readOnly, release);
    }

    private Tensor readList(
            MemorySegment array, MemorySegment schema, long first, long[] shape, int[] order, long size) {
        Map<String, Object> extension = tensorExtension(schema);
        long[] item = extension.isEmpty() ? new long[] {size} : Numbers.longs(extension.get("shape"));
        if (item == null || Shape.of(item).size() != size) {
            throw refused("the tensor extension " + Excerpt.of(extension) + " does not fit lists of " + size);
        }
        long[] permutation = Numbers.longs(extension.get("permutation"));
        long[] identity = LongStream.range(0, item.length).toArray();
        if (permutation != null
                && !Arrays.equals(Arrays.stream(permutation).sorted().toArray(), identity)) {
            throw refused(Arrays.toString(permutation) + " is no permutation of the axes of " + Shape.of(item));
        }
        IntStream itemOrder =
                Arrays.stream(permutation == null ? identity : permutation).mapToInt(axis -> shape.length + (int) axis);
        return read(
                Native.at(OPERATION, pointer(ArrayField.CHILDREN.get(array), 0), ArrowStructs.ARRAY_BYTES),
                Native.at(OPERATION, pointer(SchemaField.CHILDREN.get(schema), 0), ArrowStructs.SCHEMA_BYTES),
                Math.multiplyExact(first, size),
                LongStream.concat(Arrays.stream(shape), Arrays.stream(item)).toArray(),
                IntStream.concat(Arrays.stream(order), itemOrder).toArray());
    }

    private static Map<String, Object> tensorExtension(MemorySegment schema) {
        long address = SchemaField.METADATA.get(schema);
        if (address == 0) {
            return Map.of();
        }
        MemorySegment encoded = Native.at(OPERATION, address, Integer.MAX_VALUE);
        Map<String, String> metadata = new HashMap<>();
        String key = "";
        long at = Integer.BYTES;
        for (long i = 0; i < 2L * encoded.get(JAVA_INT_UNALIGNED, 0); i++) {
            int length = encoded.get(JAVA_INT_UNALIGNED, at);
            String text = new String(encoded.asSlice(at + Integer.BYTES, length).toArray(JAVA_BYTE), UTF_8);
            at += Integer.BYTES + length;
            if (i % 2 == 0) {
                key = text;
            } else {
                metadata.put(key, text);
            }
        }
        if (!ArrowStructs.TENSOR_EXTENSION.equals(metadata.get(ArrowStructs.EXTENSION_NAME))) {
            return Map.of();
        }
        try {
            byte[] json =
                    metadata.getOrDefault(ArrowStructs.EXTENSION_METADATA, "").getBytes(UTF_8);
            return Json.parseObject(json, ReadOptions.defaults().maxNesting());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(OPERATION + ": the tensor extension is refused: " + e.getMessage(), e);
        }
    }

    private static void requireNoNulls(MemorySegment array, long first, long count) {
        long nulls = ArrayField.NULL_COUNT.get(array);
        long validity = pointer(ArrayField.BUFFERS.get(array), 0);
        if (nulls == 0 || count == 0 || (validity == 0 && nulls < 0)) {
            return;
        }
        // The count may be unknown, or may cover items outside a parent's slice, so the bits decide.
        MemorySegment valid = Native.at(OPERATION, validity, Math.ceilDiv(first + count, Byte.SIZE));
        for (long i = 0; i < count; i++) {
            if (bit(valid, first + i) == 0) {
                throw refused("item " + i + " is null, which a tensor cannot hold; fill or drop the nulls first");
            }
        }
    }

    private Tensor unpack(long data, long first, long[] shape) {
        Tensor tensor = Tensor.empty(DType.BOOL, shape);
        long count = tensor.size();
        MemorySegment bits = Native.at(OPERATION, data, count == 0 ? 0 : Math.ceilDiv(first + count, Byte.SIZE));
        MemorySegment bytes = tensor.segment();
        for (long i = 0; i < count; i++) {
            bytes.set(JAVA_BYTE, i, bit(bits, first + i));
        }
        release.run();
        return readOnly ? tensor.asReadOnly() : tensor;
    }

    private static byte bit(MemorySegment bits, long index) {
        return (byte) ((bits.get(JAVA_BYTE, index / Byte.SIZE) >> (index % Byte.SIZE)) & 1);
    }

    private static long pointer(long pointers, int index) {
        return Native.at(OPERATION, pointers, (index + 1L) * Long.BYTES).getAtIndex(JAVA_LONG, index);
    }

    private static IllegalArgumentException refused(String problem) {
        return new IllegalArgumentException(OPERATION + ": " + problem);
    }
}
