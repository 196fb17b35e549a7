package org.gatun.tensor.kernel;

import jdk.incubator.vector.IntVector;
import org.gatun.tensor.machine.Jvm;

/** Says whether this JVM can run Vector API code fast. No other class touches that API unless it can. */
public final class Vectors {
    /** Whether the API's module is there. */
    public static final boolean PRESENT = isPresent();

    private Vectors() {}

    private static boolean isPresent() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            return true;
        }
        System.getLogger("org.gatun")
                .log(
                        System.Logger.Level.WARNING,
                        "Gatun is using some scalar loops; start Java with --add-modules jdk.incubator.vector for full speed");
        return false;
    }

    /** Returns whether the optimising compiler is on, without which vectors are objects and far slower than scalars. */
    public static boolean areFast() {
        return PRESENT && Optimiser.ON;
    }

    /** Holds the answer apart, because asking for the JVM's options takes tens of milliseconds. */
    private static final class Optimiser {
        static final boolean ON = isOn();

        private static boolean isOn() {
            String mode = System.getProperty("java.vm.info", "");
            boolean stopsEarly = is("TieredCompilation", "true") && is("TieredStopAtLevel", "[0-3]");
            return !stopsEarly
                    && !mode.contains("emulated-client")
                    && !mode.contains("interpreted mode")
                    && !is("UseCompiler", "false")
                    && !is("CompilationMode", "quick-only")
                    && !is("MaxVectorSize", "[0-8]");
        }

        private static boolean is(String option, String pattern) {
            String value = Jvm.option(option);
            return value != null && value.matches(pattern);
        }
    }

    /** Holds the vector width apart, because asking for it loads much of the API. */
    public static final class Width {
        public static final int BITS =
                Math.clamp(Integer.highestOneBit(IntVector.SPECIES_PREFERRED.vectorBitSize()), 128, 512);

        private Width() {}
    }
}
