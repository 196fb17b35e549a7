package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.gatun.interop.ArrowStructs.ArrayField;
import org.gatun.interop.ArrowStructs.Field;
import org.gatun.interop.ArrowStructs.SchemaField;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Lease;

/** Fills Arrow's structs. A receiver may move a struct, or its child, so each is known by a number and owns its parts. */
final class ArrowExport {
    private static final long NULLABLE = 2;
    private static final AtomicLong NEXT_ID = new AtomicLong();
    private static final Map<Long, Parts> LIVE = new ConcurrentHashMap<>();
    private static final Callback RELEASE_ARRAY =
            new Callback(ArrowExport::releaseArray, LIVE, ArrayField.RELEASE.offset());
    private static final Callback RELEASE_SCHEMA =
            new Callback(ArrowExport::releaseSchema, LIVE, SchemaField.RELEASE.offset());

    /** The arena that the collector frees once this is forgotten, and what else to do on release. */
    private record Parts(Arena arena, Runnable onRelease) {}

    private ArrowExport() {}

    static void export(Tensor tensor, MemorySegment array, MemorySegment schema) {
        String format = ArrowStructs.FORMATS.get(tensor.dtype());
        if (format == null) {
            throw new IllegalArgumentException(
                    "toArrow: Arrow has no primitive type for " + tensor.dtype() + "; convert it with astype");
        }
        long[] shape = tensor.shape().toArray();
        Shape item = Shape.of(Arrays.copyOfRange(shape, Math.min(1, shape.length), shape.length));
        if (shape.length == 0 || item.size() > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("toArrow: " + tensor.shape()
                    + " needs a first axis, and under 2^31 elements in each item along it; reshape it");
        }
        // Whatever can fail comes before the lease.
        array.fill((byte) 0).set(JAVA_LONG, 0, 0);
        schema.fill((byte) 0).set(JAVA_LONG, 0, 0);
        Lease lease = lease(tensor);
        if (shape.length == 1) {
            primitive(lease, tensor.size(), array);
            primitiveSchema(format, "", schema);
        } else {
            list(lease, tensor, array);
            listSchema(format, item, schema);
        }
    }

    private static Lease lease(Tensor tensor) {
        if (tensor.dtype() != DType.BOOL) {
            Native.requireContiguous("toArrow", tensor);
            return Lease.of(tensor);
        }
        try (Scope _ = Scope.open()) {
            MemorySegment bytes = tensor.copy().segment();
            Tensor packed = Tensor.zeros(DType.UINT8, Math.ceilDiv(tensor.size(), Byte.SIZE));
            MemorySegment bits = packed.segment();
            for (long i = 0, count = tensor.size(); i < count; i++) {
                int bit = bytes.get(JAVA_BYTE, i) == 0 ? 0 : 1 << (i % Byte.SIZE);
                bits.set(JAVA_BYTE, i / Byte.SIZE, (byte) (bits.get(JAVA_BYTE, i / Byte.SIZE) | bit));
            }
            return Lease.of(packed);
        }
    }

    private static void primitive(Lease lease, long length, MemorySegment array) {
        Arena arena = Arena.ofAuto();
        ArrayField.LENGTH.set(array, length);
        ArrayField.N_BUFFERS.set(array, 2);
        ArrayField.BUFFERS.set(array, pointers(arena, 0, lease.address()));
        ArrayField.RELEASE.set(array, RELEASE_ARRAY.address);
        ArrayField.PRIVATE_DATA.set(array, remember(arena, lease::close));
    }

    private static void list(Lease lease, Tensor tensor, MemorySegment array) {
        Arena arena = Arena.ofAuto();
        MemorySegment child = arena.allocate(ArrowStructs.ARRAY_BYTES, Long.BYTES);
        primitive(lease, tensor.size(), child);
        ArrayField.LENGTH.set(array, tensor.size(0));
        ArrayField.N_BUFFERS.set(array, 1);
        ArrayField.BUFFERS.set(array, pointers(arena, 0));
        ArrayField.N_CHILDREN.set(array, 1);
        ArrayField.CHILDREN.set(array, pointers(arena, child.address()));
        ArrayField.RELEASE.set(array, RELEASE_ARRAY.address);
        ArrayField.PRIVATE_DATA.set(array, remember(arena, () -> releaseArray(child)));
    }

    private static void primitiveSchema(String format, String name, MemorySegment schema) {
        schema(Arena.ofAuto(), format, name, schema, () -> {});
    }

    private static void listSchema(String format, Shape item, MemorySegment schema) {
        Arena arena = Arena.ofAuto();
        MemorySegment child = arena.allocate(ArrowStructs.SCHEMA_BYTES, Long.BYTES);
        primitiveSchema(format, "item", child);
        SchemaField.N_CHILDREN.set(schema, 1);
        SchemaField.CHILDREN.set(schema, pointers(arena, child.address()));
        SchemaField.METADATA.set(
                schema,
                metadata(
                        arena,
                        ArrowStructs.EXTENSION_NAME,
                        ArrowStructs.TENSOR_EXTENSION,
                        ArrowStructs.EXTENSION_METADATA,
                        "{\"shape\":" + item.toString().replace(" ", "") + "}"));
        schema(arena, ArrowStructs.FIXED_SIZE_LIST + item.size(), "", schema, () -> releaseSchema(child));
    }

    private static void schema(Arena arena, String format, String name, MemorySegment schema, Runnable onRelease) {
        SchemaField.FORMAT.set(schema, arena.allocateFrom(format).address());
        SchemaField.NAME.set(schema, arena.allocateFrom(name).address());
        // Arrow C++ compares the tensor extension's storage with a list of nullable items.
        SchemaField.FLAGS.set(schema, NULLABLE);
        SchemaField.RELEASE.set(schema, RELEASE_SCHEMA.address);
        SchemaField.PRIVATE_DATA.set(schema, remember(arena, onRelease));
    }

    private static long metadata(Arena arena, String... keysAndValues) {
        long size = Integer.BYTES
                + Arrays.stream(keysAndValues)
                        .mapToLong(text -> Integer.BYTES + text.length())
                        .sum();
        MemorySegment encoded = arena.allocate(size, Integer.BYTES);
        ByteBuffer out = encoded.asByteBuffer().order(ByteOrder.nativeOrder()).putInt(keysAndValues.length / 2);
        for (String text : keysAndValues) {
            out.putInt(text.length()).put(text.getBytes(UTF_8));
        }
        return encoded.address();
    }

    private static long pointers(Arena arena, long... addresses) {
        return arena.allocateFrom(JAVA_LONG, addresses).address();
    }

    private static long remember(Arena arena, Runnable onRelease) {
        long id = NEXT_ID.incrementAndGet();
        LIVE.put(id, new Parts(arena, onRelease));
        return id;
    }

    private static void releaseArray(MemorySegment array) {
        release(Native.at("release", array, ArrowStructs.ARRAY_BYTES), ArrayField.RELEASE, ArrayField.PRIVATE_DATA);
    }

    private static void releaseSchema(MemorySegment schema) {
        release(Native.at("release", schema, ArrowStructs.SCHEMA_BYTES), SchemaField.RELEASE, SchemaField.PRIVATE_DATA);
    }

    private static void release(MemorySegment struct, Field release, Field privateData) {
        Parts parts = release.get(struct) == 0 ? null : LIVE.remove(privateData.get(struct));
        release.set(struct, 0);
        if (parts != null) {
            parts.onRelease().run();
        }
    }
}
