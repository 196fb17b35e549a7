package org.gatun.openblas;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Calls the few C functions of integers and pointers that start, configure and end OpenBLAS. */
final class CLibrary {
    // Linking a call shape costs milliseconds, so all of them share the one of Gatun's allocator, which the JDK caches.
    // On every 64-bit ABI a function ignores the arguments that it does not take.
    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private CLibrary() {}

    /** Returns a function of the C library, or a null pointer if this platform lacks it. */
    static MemorySegment find(String function) {
        return Linker.nativeLinker().defaultLookup().find(function).orElse(MemorySegment.NULL);
    }

    /** Calls a function of the C library, and returns whether this platform has it and it returned zero. */
    static boolean succeeds(String function, long first, long second) {
        MemorySegment address = find(function);
        return address.address() != 0 && (int) call(address, first, second) == 0;
    }

    /** Calls a function whose further arguments, if any, are zero. Of an {@code int} result only the low half counts. */
    static long call(MemorySegment function, long first, long second) {
        try {
            return (long) CALL.invokeExact(function, first, second, 0L, 0L, 0L, 0L);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new LinkageError("cannot call " + function, e);
        }
    }
}
