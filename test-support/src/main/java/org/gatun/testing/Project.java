package org.gatun.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout that the tests run in. */
public final class Project {
    private Project() {}

    /** Returns the top folder of the repository. */
    public static Path root() {
        Path start = Path.of("").toAbsolutePath();
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve("tensor-core/pom.xml"))) {
                return folder;
            }
        }
        throw new IllegalStateException(start + " is outside the repository; run the tests from inside it");
    }
}
