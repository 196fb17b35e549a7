package org.gatun.openblas;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.gatun.openblas.generated.OpenBlasFunctions;

/** Loads OpenBLAS in a JVM of its own and calls it. */
public final class LoadProbe {
    private LoadProbe() {}

    public static void main(String[] args) {
        OpenBlas library = OpenBlas.load(3);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment x = arena.allocateFrom(ValueLayout.JAVA_DOUBLE, 1, 2, 3);
            System.out.println("dot=" + OpenBlasFunctions.cblas_ddot(3, x, 1, x, 1) + " threads="
                    + OpenBlasFunctions.openblas_get_num_threads() + " bundled=" + library.isBundled());
        }
    }
}
