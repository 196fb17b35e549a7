package org.gatun.conformance.project;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.gatun.testing.Project;

/** A published module of the checkout, compiled. */
record LibraryModule(String name) {
    /** The modules that the BOM lists. */
    static List<LibraryModule> all() {
        try {
            return Pattern.compile("<dependency>.*?<artifactId>(.*?)</artifactId>", Pattern.DOTALL)
                    .matcher(Files.readString(Project.root().resolve("gatun-bom/pom.xml")))
                    .results()
                    .map(match -> new LibraryModule(match.group(1)))
                    .filter(module -> Files.exists(Project.root().resolve(module.name() + "/src/main/java")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> allExportedPackages() {
        return all().stream()
                .flatMap(module -> module.exportedPackages().stream())
                .toList();
    }

    Path classes() {
        return Project.root().resolve(name).resolve("target/classes");
    }

    /** The packages that are exported to everybody. */
    List<String> exportedPackages() {
        try (InputStream descriptor = Files.newInputStream(classes().resolve("module-info.class"))) {
            return ModuleDescriptor.read(descriptor).exports().stream()
                    .filter(export -> !export.isQualified())
                    .map(ModuleDescriptor.Exports::source)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
