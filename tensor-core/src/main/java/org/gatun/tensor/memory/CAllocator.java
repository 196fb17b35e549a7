package org.gatun.tensor.memory;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** The C library's allocator. Unlike an arena's, its blocks can be freed by any thread and need not be zeroed. */
@SuppressWarnings("restricted")
final class CAllocator {
    private static final int MADV_HUGEPAGE = 14;

    // Linking a call shape costs milliseconds at start-up, so all four functions share one. On every 64-bit ABI
    // these arguments travel in registers, where a function ignores those that it does not take.
    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(
                    ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG));

    private static final MemorySegment MALLOC = find("malloc");
    private static final MemorySegment CALLOC = find("calloc");
    private static final MemorySegment FREE = find("free");
    private static final @Nullable MemorySegment MADVISE =
            "Linux".equals(System.getProperty("os.name")) ? find("madvise") : null;

    private CAllocator() {}

    private static MemorySegment find(String name) {
        return Linker.nativeLinker().defaultLookup().findOrThrow(name);
    }

    /** Returns 0 if the system refuses. */
    static long allocate(long bytes, boolean zeroed) {
        return call(zeroed ? CALLOC : MALLOC, bytes, 1, 0);
    }

    static void free(long address) {
        call(FREE, address, 0, 0);
    }

    /** Page faults cost more than most kernels do, and a huge page replaces 512 of them. */
    static void askForHugePages(long address, long bytes) {
        if (MADVISE != null) {
            call(MADVISE, address, bytes, MADV_HUGEPAGE);
        }
    }

    private static long call(MemorySegment function, long a, long b, long c) {
        try {
            return (long) CALL.invokeExact(function, a, b, c);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException("a C function threw a checked exception", e);
        }
    }
}
