package org.gatun.tensor.emit;

import jdk.incubator.vector.IntVector;

/** Says whether this JVM can run Vector API code fast. No other class touches that API unless it can. */
public final class Vectors {
    public static final boolean ENABLED = detect();

    private Vectors() {}

    private static boolean detect() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            System.getLogger("org.gatun")
                    .log(
                            System.Logger.Level.WARNING,
                            "Gatun is using scalar loops; start Java with --add-modules jdk.incubator.vector for full speed");
            return false;
        }
        // Without the optimising compiler, vectors are objects and far slower than scalars.
        String mode = System.getProperty("java.vm.info", "");
        return !mode.contains("emulated-client") && !mode.contains("interpreted mode");
    }

    /** Holds the vector width apart, because asking for it loads much of the API. */
    public static final class Width {
        public static final int BITS =
                Math.clamp(Integer.highestOneBit(IntVector.SPECIES_PREFERRED.vectorBitSize()), 128, 512);

        private Width() {}
    }
}
