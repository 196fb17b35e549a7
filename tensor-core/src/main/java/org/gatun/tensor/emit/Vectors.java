package org.gatun.tensor.emit;

import jdk.incubator.vector.IntVector;

/** Says whether this JVM can run Vector API code fast. No other class touches that API unless it can. */
public final class Vectors {
    /** The width of a vector, or 0 if loops are scalar. */
    public static final int BITS = detect();

    public static final boolean ENABLED = BITS > 0;

    private Vectors() {}

    private static int detect() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            System.getLogger("org.gatun")
                    .log(
                            System.Logger.Level.WARNING,
                            "Gatun is using scalar loops; start Java with --add-modules jdk.incubator.vector for full speed");
            return 0;
        }
        // Without the optimising compiler, vectors are objects and far slower than scalars.
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("emulated-client") || mode.contains("interpreted mode")) {
            return 0;
        }
        int bits = Math.min(512, Integer.highestOneBit(Preferred.bits()));
        return bits < 128 ? 0 : bits;
    }

    private static final class Preferred {
        static int bits() {
            return IntVector.SPECIES_PREFERRED.vectorBitSize();
        }
    }
}
