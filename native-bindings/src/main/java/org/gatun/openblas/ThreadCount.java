package org.gatun.openblas;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/** Reads and sets the number of threads of the loaded library, without the two call shapes of the generated functions. */
public final class ThreadCount implements IntSupplier, IntConsumer {
    private final MemorySegment get = SymbolLookup.loaderLookup().findOrThrow("openblas_get_num_threads");
    private final MemorySegment set = SymbolLookup.loaderLookup().findOrThrow("openblas_set_num_threads");

    /** Finds the functions, which {@link OpenBlas#load} must have loaded. */
    public ThreadCount() {}

    @Override
    public int getAsInt() {
        return (int) CLibrary.call(get, 0, 0);
    }

    @Override
    public void accept(int threads) {
        CLibrary.call(set, threads, 0);
    }
}
