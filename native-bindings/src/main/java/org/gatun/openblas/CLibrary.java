package org.gatun.openblas;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** One-off calls of the few C library functions that OpenBLAS's start and end need. */
final class CLibrary {
    private CLibrary() {}

    static Optional<MemorySegment> find(String function) {
        return Linker.nativeLinker().defaultLookup().find(function);
    }

    /** Calls a function of ints and pointers, and returns whether this platform has it and it returned zero. */
    static boolean call(String function, Object... arguments) {
        Optional<MemorySegment> address = find(function);
        if (address.isEmpty()) return false;
        MemoryLayout[] layouts = new MemoryLayout[arguments.length];
        for (int i = 0; i < layouts.length; i++) {
            layouts[i] = arguments[i] instanceof Integer ? ValueLayout.JAVA_INT : ValueLayout.ADDRESS;
        }
        MethodHandle handle = Linker.nativeLinker()
                .downcallHandle(address.get(), FunctionDescriptor.of(ValueLayout.JAVA_INT, layouts));
        try {
            return (int) handle.invokeWithArguments(arguments) == 0;
        } catch (Throwable e) {
            throw new LinkageError("cannot call " + function, e);
        }
    }
}
