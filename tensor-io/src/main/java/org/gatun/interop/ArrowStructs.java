package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.Map;
import org.gatun.tensor.DType;

/** The structs and names of the Arrow C data interface, on a 64-bit machine. */
final class ArrowStructs {
    static final long SCHEMA_BYTES = 72;
    static final long ARRAY_BYTES = 80;
    static final String EXTENSION_NAME = "ARROW:extension:name";
    static final String EXTENSION_METADATA = "ARROW:extension:metadata";
    static final String TENSOR_EXTENSION = "arrow.fixed_shape_tensor";
    static final String FIXED_SIZE_LIST = "+w:";

    static final Map<DType, String> FORMATS = Map.ofEntries(
            Map.entry(DType.BOOL, "b"),
            Map.entry(DType.INT8, "c"),
            Map.entry(DType.UINT8, "C"),
            Map.entry(DType.INT16, "s"),
            Map.entry(DType.UINT16, "S"),
            Map.entry(DType.INT32, "i"),
            Map.entry(DType.UINT32, "I"),
            Map.entry(DType.INT64, "l"),
            Map.entry(DType.UINT64, "L"),
            Map.entry(DType.FLOAT16, "e"),
            Map.entry(DType.FLOAT32, "f"),
            Map.entry(DType.FLOAT64, "g"));

    private ArrowStructs() {}

    /** A field of either struct; each is eight bytes wide. */
    interface Field {
        /** The constants are in the struct's order. */
        int ordinal();

        default long offset() {
            return (long) ordinal() * Long.BYTES;
        }

        default long get(MemorySegment struct) {
            return struct.get(JAVA_LONG, offset());
        }

        default void set(MemorySegment struct, long value) {
            struct.set(JAVA_LONG, offset(), value);
        }
    }

    enum SchemaField implements Field {
        FORMAT,
        NAME,
        METADATA,
        FLAGS,
        N_CHILDREN,
        CHILDREN,
        DICTIONARY,
        RELEASE,
        PRIVATE_DATA
    }

    enum ArrayField implements Field {
        LENGTH,
        NULL_COUNT,
        OFFSET,
        N_BUFFERS,
        N_CHILDREN,
        BUFFERS,
        CHILDREN,
        DICTIONARY,
        RELEASE,
        PRIVATE_DATA
    }
}
