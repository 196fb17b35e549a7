package org.gatun.tensor.compile.loop;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.tensor.compile.ir.Stage;

/** The bounded cache of compiled loops. A class that drops out is unloaded once nothing else uses it. */
public final class Kernels {
    static final int CAPACITY = 2048;

    private static final Map<String, Kernel> CACHE = new LinkedHashMap<>(64, 0.75f, true);
    private static long compiled;

    private Kernels() {}

    /** Returns the stage's loop, compiling it on first use. */
    static synchronized Kernel of(Stage stage) {
        String key = stage.key();
        Kernel kernel = CACHE.get(key);
        if (kernel == null) {
            kernel = new Kernel(stage);
            compiled++;
            CACHE.put(key, kernel);
            if (CACHE.size() > CAPACITY) {
                CACHE.remove(CACHE.keySet().iterator().next());
            }
        }
        return kernel;
    }

    /** Returns how many kernels have been compiled so far. */
    public static synchronized long compiledCount() {
        return compiled;
    }

    static synchronized int size() {
        return CACHE.size();
    }
}
