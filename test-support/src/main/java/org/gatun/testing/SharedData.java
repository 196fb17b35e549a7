package org.gatun.testing;

import java.nio.file.Path;

/** Public files that other software wrote, read in place from {@code ../shared/data}. */
public final class SharedData {
    private SharedData() {}

    /** Returns the folder, which is {@linkplain Required required}. */
    public static Path root() {
        return Required.file(Project.root().resolve("../shared/data").normalize(), "the shared test data");
    }

    /** Returns a file of the folder. */
    public static Path path(String name) {
        return root().resolve(name);
    }
}
