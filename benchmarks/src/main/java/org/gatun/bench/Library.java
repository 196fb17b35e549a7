package org.gatun.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Whatever a case is timed in. */
public enum Library {
    GATUN("Gatun"),
    /** Gatun in a JVM that has already run many other operations, element types and heap-backed tensors. */
    SEASONED("Seasoned"),
    NUMPY("NumPy"),
    SCIPY("SciPy"),
    PYTORCH("PyTorch"),
    JAX("JAX"),
    /** JAX with each step of a whole program under {@code jax.jit}. */
    JAX_JIT("jax.jit"),
    /** Each step of a whole program under {@code numba.njit}, in parallel where that works. */
    NUMBA("Numba"),
    ND4J("ND4J"),
    SPARK("Spark MLlib");

    private final String label;

    Library(String label) {
        this.label = label;
    }

    public static List<Library> peers() {
        return Arrays.stream(values()).filter(Library::isPeer).toList();
    }

    public String label() {
        return label;
    }

    /** The name on the command line; for a peer on the JVM, also that of its module and its package. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isPeer() {
        return this != GATUN && this != SEASONED;
    }

    public boolean isPython() {
        return this == NUMPY || this == SCIPY || isFromConda();
    }

    /** Whether {@code scripts/python-peers} installs it. */
    public boolean isFromConda() {
        return this == PYTORCH || this == JAX || this == JAX_JIT || this == NUMBA;
    }
}
