package org.gatun.conformance.project;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs compiled snippets in turn: the folder of their classes, then their names. Each finds the directory empty. */
final class SnippetRunner {
    private SnippetRunner() {}

    public static void main(String[] args) throws Exception {
        ClassLoader loader =
                new URLClassLoader(new URL[] {Path.of(args[0]).toUri().toURL()});
        Thread.currentThread().setContextClassLoader(loader);
        try {
            for (String name : List.of(args).subList(1, args.length)) {
                loader.loadClass(name).getMethod("run").invoke(null);
                empty(Path.of("").toAbsolutePath());
            }
        } catch (ReflectiveOperationException e) {
            e.printStackTrace();
            System.exit(1);
        }
        // A snippet that shows how to start something need not show how to stop it.
        System.exit(0);
    }

    private static void empty(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }
}
