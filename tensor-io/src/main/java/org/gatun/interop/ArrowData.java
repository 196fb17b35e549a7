package org.gatun.interop;

import java.lang.foreign.MemorySegment;
import org.gatun.tensor.Tensor;

/**
 * Exchanges tensors through the Arrow C data interface, without a copy and without depending on Arrow. A vector is a
 * primitive array; a tensor of more axes is an {@code arrow.fixed_shape_tensor} array along its first. Only
 * {@code BOOL} is copied, because Arrow packs it into bits.
 *
 * {@snippet :
 * MemorySegment array = arena.allocate(ArrowData.ARRAY_BYTES, 8);
 * MemorySegment schema = arena.allocate(ArrowData.SCHEMA_BYTES, 8);
 * ArrowData.toArrow(tensor, array, schema);
 * }
 */
public final class ArrowData {
    /** The size of a {@code struct ArrowArray}. */
    public static final long ARRAY_BYTES = ArrowStructs.ARRAY_BYTES;

    /** The size of a {@code struct ArrowSchema}. */
    public static final long SCHEMA_BYTES = ArrowStructs.SCHEMA_BYTES;

    private ArrowData() {}

    /**
     * Fills the caller's two structs with a contiguous tensor. Its memory stays valid, past its scope, until the array
     * is released.
     */
    public static void toArrow(Tensor tensor, MemorySegment array, MemorySegment schema) {
        ArrowExport.export(
                tensor, Native.at("toArrow", array, ARRAY_BYTES), Native.at("toArrow", schema, SCHEMA_BYTES));
    }

    /**
     * Moves a primitive, fixed-size list or fixed-shape tensor array into a read-only tensor that is owned like a new
     * one. The schema is released now, and the array exactly once, on any thread: when the tensor ends, or at once if it
     * is refused.
     *
     * @throws IllegalArgumentException if the array is of another type, or has nulls
     * @throws IllegalStateException if either struct is already released or moved
     */
    public static Tensor fromArrowReadOnly(MemorySegment array, MemorySegment schema) {
        return adopt(array, schema, true);
    }

    /**
     * Does what {@link #fromArrowReadOnly} does, but the tensor is writable, although Arrow takes its arrays to be
     * immutable. On Linux it is read-only if the memory cannot be written, as that of a mapped file.
     */
    public static Tensor fromArrow(MemorySegment array, MemorySegment schema) {
        return adopt(array, schema, false);
    }

    private static Tensor adopt(MemorySegment array, MemorySegment schema, boolean readOnly) {
        return ArrowImport.adopt(
                Native.at("fromArrow", array, ARRAY_BYTES), Native.at("fromArrow", schema, SCHEMA_BYTES), readOnly);
    }
}
