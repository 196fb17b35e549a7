package org.gatun.interop;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.StridedTensor;

/** What every protocol here does with C: trust a pointer, and call a {@code void (*)(void *)}. */
@SuppressWarnings("restricted")
final class Native {
    static final FunctionDescriptor CALLBACK = FunctionDescriptor.ofVoid(ValueLayout.ADDRESS);
    private static final MethodHandle CALL = Linker.nativeLinker().downcallHandle(CALLBACK);

    private Native() {}

    /** Returns the {@code bytes} at a pointer. A segment that knows its size must be large enough. */
    static MemorySegment at(String operation, MemorySegment pointer, long bytes) {
        if (!pointer.isNative() || (pointer.address() == 0 && bytes > 0)) {
            throw new IllegalArgumentException(operation + ": the pointer is null or on the Java heap");
        }
        if (pointer.byteSize() > 0 && pointer.byteSize() < bytes) {
            throw new IllegalArgumentException(
                    operation + ": " + bytes + " bytes are needed, but the segment has " + pointer.byteSize());
        }
        return pointer.reinterpret(bytes);
    }

    static MemorySegment at(String operation, long address, long bytes) {
        return at(operation, MemorySegment.ofAddress(address), bytes);
    }

    /** Memory that an arena will free, a tensor's included, cannot have a second owner. */
    static void requireForeign(String operation, MemorySegment pointer) {
        if (!pointer.scope().equals(Arena.global().scope())) {
            throw new IllegalArgumentException(
                    operation + ": an arena or the Java heap already owns this memory; use Tensor.wrap");
        }
    }

    static void requireContiguous(String operation, Tensor tensor) {
        if (tensor.dtype() == DType.STRING) {
            throw new IllegalArgumentException(
                    operation + ": STRING elements are Java strings; only numbers are shared");
        }
        if (!tensor.isContiguous()) {
            throw new IllegalArgumentException(operation + ": " + tensor.shape() + " with strides "
                    + Arrays.toString(tensor.strides()) + " is not contiguous; pass contiguous(), or use DLPack");
        }
    }

    /** Calls a C function pointer, unless it is null. */
    static void call(long function, MemorySegment argument) {
        if (function == 0) {
            return;
        }
        try {
            CALL.invokeExact(MemorySegment.ofAddress(function), argument);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError(e);
        }
    }

    /** Returns a tensor whose first element is at {@code address}; negative strides reach below it. */
    static Tensor adopt(
            String operation, long address, DType dtype, Layout layout, boolean readOnly, Runnable release) {
        long lowest = layout.size() == 0 ? 0 : layout.lowest();
        long elements = layout.size() == 0 ? 0 : layout.highest() - lowest + 1;
        if (elements < 0 || elements > Long.MAX_VALUE / 2 / dtype.byteSize() || (address == 0 && elements > 0)) {
            throw new IllegalArgumentException(
                    operation + ": " + dtype + " of " + layout + " cannot lie at 0x" + Long.toHexString(address));
        }
        MemorySegment memory = at(operation, address + lowest * dtype.byteSize(), elements * dtype.byteSize());
        boolean refusesWrites = readOnly || PageProtection.forbidsWriting(memory);
        return StridedTensor.adopt(memory, refusesWrites, release, dtype, layout.shape(), layout.strides(), -lowest);
    }

    /** Makes a tensor that owns foreign memory; {@code release} runs exactly once, at once if that fails. */
    static Tensor takeOver(Runnable release, Function<Runnable, Tensor> importer) {
        AtomicBoolean released = new AtomicBoolean();
        Runnable once = () -> {
            if (!released.getAndSet(true)) {
                release.run();
            }
        };
        try {
            return importer.apply(once);
        } catch (RuntimeException | Error e) {
            once.run();
            throw e;
        }
    }
}
