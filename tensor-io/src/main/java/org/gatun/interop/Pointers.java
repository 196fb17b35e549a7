package org.gatun.interop;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.Consumer;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.StridedTensor;

/**
 * Plain C pointers, in and out. Gatun cannot check a pointer from C: it must really lead to as much memory as the shape
 * says.
 *
 * {@snippet :
 * Tensor samples = Pointers.adoptReadOnly(pointerFromMalloc, addressOfFree, DType.FLOAT32, 1024);
 * }
 */
public final class Pointers {
    private Pointers() {}

    /**
     * Makes a read-only C-order tensor of foreign memory, owned like a new tensor. {@code deallocator} is given the
     * pointer exactly once, on any thread: when the tensor and every export of it have ended, or at once if this call
     * throws.
     *
     * @throws IllegalArgumentException if the pointer is null, too short or owned by an arena, or the dtype is text
     */
    public static Tensor adoptReadOnly(
            MemorySegment pointer, Consumer<MemorySegment> deallocator, DType dtype, long... shape) {
        return adopt(pointer, deallocator, true, dtype, shape);
    }

    /** Does the same with a C function {@code void (*)(void *)}, such as {@code free}, as the deallocator. */
    public static Tensor adoptReadOnly(MemorySegment pointer, MemorySegment deallocator, DType dtype, long... shape) {
        return adoptReadOnly(pointer, calling(deallocator), dtype, shape);
    }

    /**
     * Does what {@code adoptReadOnly} does, but the tensor is writable, unless the segment is read-only or, on Linux,
     * the memory cannot be written.
     */
    public static Tensor adopt(MemorySegment pointer, Consumer<MemorySegment> deallocator, DType dtype, long... shape) {
        return adopt(pointer, deallocator, false, dtype, shape);
    }

    /** Does the same with a C function {@code void (*)(void *)}, such as {@code free}, as the deallocator. */
    public static Tensor adopt(MemorySegment pointer, MemorySegment deallocator, DType dtype, long... shape) {
        return adopt(pointer, calling(deallocator), dtype, shape);
    }

    private static Tensor adopt(
            MemorySegment pointer, Consumer<MemorySegment> deallocator, boolean readOnly, DType dtype, long[] shape) {
        Objects.requireNonNull(pointer, "pointer");
        Objects.requireNonNull(deallocator, "deallocator");
        return Native.takeOver(() -> deallocator.accept(pointer), release -> {
            Layout layout = Layout.contiguous("Pointers.adopt", shape);
            if (dtype == DType.STRING || layout.size() > Long.MAX_VALUE / dtype.byteSize()) {
                throw new IllegalArgumentException("Pointers.adopt: C memory cannot hold " + dtype + " of " + layout);
            }
            Native.requireForeign("Pointers.adopt", pointer);
            MemorySegment memory = Native.at("Pointers.adopt", pointer, layout.size() * dtype.byteSize());
            boolean refusesWrites = readOnly || pointer.isReadOnly() || PageProtection.forbidsWriting(memory);
            return StridedTensor.adopt(memory, refusesWrites, release, dtype, shape, layout.strides(), 0);
        });
    }

    private static Consumer<MemorySegment> calling(MemorySegment deallocator) {
        long function = Native.at("Pointers.adopt", deallocator, 1).address();
        return memory -> Native.call(function, memory);
    }

    /** Lends a contiguous native tensor's memory, which stays valid until the loan is closed, even past its scope. */
    public static Loan lend(Tensor tensor) {
        Native.requireContiguous("Pointers.lend", tensor);
        return new Loan(tensor);
    }
}
