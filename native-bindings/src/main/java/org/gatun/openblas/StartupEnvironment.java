package org.gatun.openblas;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;

/**
 * Sets C environment variables while a library loads, for the settings that OpenBLAS reads nowhere else.
 *
 * <p>A variable that the user has set stays as it is, and the others are removed again so that child processes do not
 * inherit them. Where there is no {@code setenv}, as on Windows, nothing happens.
 */
final class StartupEnvironment implements AutoCloseable {
    private final List<String> added = new ArrayList<>();

    void suggest(String name, int value) {
        if (System.getenv(name) != null) return;
        try (Arena arena = Arena.ofConfined()) {
            long text = arena.allocateFrom(Integer.toString(value)).address();
            if (CLibrary.succeeds("setenv", arena.allocateFrom(name).address(), text)) {
                added.add(name);
            }
        }
    }

    @Override
    public void close() {
        try (Arena arena = Arena.ofConfined()) {
            for (String name : added) {
                CLibrary.succeeds("unsetenv", arena.allocateFrom(name).address(), 0);
            }
        }
    }
}
