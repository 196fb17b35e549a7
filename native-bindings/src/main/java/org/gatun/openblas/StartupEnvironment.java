package org.gatun.openblas;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Sets C environment variables while a library loads, for the settings that OpenBLAS reads nowhere else.
 *
 * <p>A variable that the user has set stays as it is, and the others are removed again so that child processes do not
 * inherit them. Where there is no {@code setenv}, as on Windows, nothing happens.
 */
final class StartupEnvironment implements AutoCloseable {
    private final List<String> added = new ArrayList<>();

    void suggest(String name, int value) {
        if (System.getenv(name) != null) return;
        try (Arena arena = Arena.ofConfined()) {
            if (call("setenv", arena.allocateFrom(name), arena.allocateFrom(Integer.toString(value)), 0)) {
                added.add(name);
            }
        }
    }

    @Override
    public void close() {
        try (Arena arena = Arena.ofConfined()) {
            for (String name : added.reversed()) call("unsetenv", arena.allocateFrom(name));
        }
    }

    private static boolean call(String function, Object... arguments) {
        Linker linker = Linker.nativeLinker();
        Optional<MemorySegment> address = linker.defaultLookup().find(function);
        if (address.isEmpty()) return false;
        MemoryLayout[] layouts = new MemoryLayout[arguments.length];
        for (int i = 0; i < layouts.length; i++) {
            layouts[i] = arguments[i] instanceof Integer ? ValueLayout.JAVA_INT : ValueLayout.ADDRESS;
        }
        var handle = linker.downcallHandle(address.get(), FunctionDescriptor.of(ValueLayout.JAVA_INT, layouts));
        try {
            return (int) handle.invokeWithArguments(arguments) == 0;
        } catch (Throwable e) {
            throw new LinkageError("cannot call " + function, e);
        }
    }
}
