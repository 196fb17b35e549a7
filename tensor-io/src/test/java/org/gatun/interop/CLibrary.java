package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Required;

/** Calls C functions whose arguments and results are all 64-bit integers or pointers. */
@SuppressWarnings("restricted")
record CLibrary(SymbolLookup symbols) {
    /** Compiles the tests' own C file with gcc. */
    static CLibrary counterpart(Path directory) throws Exception {
        return open(compileCounterpart(directory));
    }

    static Path compileCounterpart(Path directory) throws Exception {
        Path source = Path.of(CLibrary.class.getResource("counterpart.c").toURI());
        Path library = directory.resolve("counterpart.so");
        Process gcc = new ProcessBuilder(
                        Required.tool("gcc").toString(),
                        "-shared",
                        "-fPIC",
                        "-o",
                        library.toString(),
                        source.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(gcc.getInputStream().readAllBytes(), UTF_8);
        assertThat(gcc.waitFor()).as(output).isZero();
        return library;
    }

    static CLibrary open(Path library) {
        return new CLibrary(SymbolLookup.libraryLookup(library, Arena.global()));
    }

    static CLibrary standard() {
        return new CLibrary(Linker.nativeLinker().defaultLookup());
    }

    long call(String name, long... arguments) {
        return callAt(symbols.findOrThrow(name), arguments);
    }

    static long callAt(MemorySegment function, long... arguments) {
        MemoryLayout[] longs = Collections.nCopies(arguments.length, JAVA_LONG).toArray(MemoryLayout[]::new);
        try {
            return (long) Linker.nativeLinker()
                    .downcallHandle(function, FunctionDescriptor.of(JAVA_LONG, longs))
                    .invokeWithArguments(Arrays.stream(arguments).boxed().toList());
        } catch (Throwable e) {
            throw new AssertionError(e);
        }
    }

    static long addressOf(Tensor tensor) {
        return tensor.segment().address() + tensor.offset() * tensor.dtype().byteSize();
    }
}
