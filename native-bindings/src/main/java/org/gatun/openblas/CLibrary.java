package org.gatun.openblas;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** Calls the few C functions of integers and pointers that start, configure and end OpenBLAS. */
final class CLibrary {
    private static volatile @Nullable Shortcut shortcut;

    /** Linking a call shape costs milliseconds, so all share one. A function ignores arguments that it does not take. */
    private static final class Downcall {
        static final MethodHandle CALL = Linker.nativeLinker()
                .downcallHandle(FunctionDescriptor.of(
                        JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));
    }

    private CLibrary() {}

    static void use(Shortcut calls) {
        shortcut = calls;
    }

    /** Returns a function of the C library, or a null pointer if this platform lacks it. */
    static MemorySegment find(String function) {
        Shortcut calls = shortcut;
        long address = calls == null ? 0 : calls.find(function);
        if (address != 0) return MemorySegment.ofAddress(address);
        return Linker.nativeLinker().defaultLookup().find(function).orElse(MemorySegment.NULL);
    }

    /** Calls a function of the C library, and returns whether this platform has it and it returned zero. */
    static boolean succeeds(String function, long first, long second) {
        MemorySegment address = find(function);
        return address.address() != 0 && (int) call(address, first, second) == 0;
    }

    /** Calls a function whose further arguments, if any, are zero. Of an {@code int} result only the low half counts. */
    static long call(MemorySegment function, long first, long second) {
        Shortcut calls = shortcut;
        if (calls != null) return calls.call(function.address(), first, second);
        try {
            return (long) Downcall.CALL.invokeExact(function, first, second, 0L, 0L, 0L, 0L);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new LinkageError("cannot call " + function, e);
        }
    }
}
