package org.gatun.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.opentest4j.TestAbortedException;

/** What a test needs from the machine. Its absence skips the test with a reason, or fails it with {@code CI=true}. */
public final class Required {
    private Required() {}

    /** Requires a condition; {@code reason} says what is missing. */
    public static void that(boolean condition, String reason) {
        if (condition) {
            return;
        }
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            throw new AssertionError(reason + ", and CI=true allows no skipped test");
        }
        throw new TestAbortedException(reason);
    }

    /** Requires a program on the PATH, and returns it. */
    public static Path tool(String name) {
        Optional<Path> found = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), name + " is not on the PATH");
        return found.orElseThrow();
    }

    /** Requires a file or folder, and returns it; {@code origin} says where it comes from. */
    public static Path file(Path path, String origin) {
        that(Files.exists(path), path + " is missing (" + origin + ")");
        return path;
    }
}
