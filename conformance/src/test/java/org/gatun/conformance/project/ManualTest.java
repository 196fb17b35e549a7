package org.gatun.conformance.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Project;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The README and docs/ are true to the library. {@code -Dgatun.page=memory} tests the pages with that in their name. */
@Tag("whole-library")
class ManualTest {
    @TestFactory
    Stream<DynamicTest> everySnippetRuns(@TempDir Path directory) throws IOException {
        Map<String, List<Snippet>> pages = new TreeMap<>();
        for (Path page : pages()) {
            String name = page.getFileName().toString();
            pages.put(name, Snippet.in(name, Files.readString(page)));
        }
        pages.values().removeIf(List::isEmpty);
        assertThat(pages).as("pages with Java blocks").isNotEmpty();
        Path classes = Files.createDirectory(directory.resolve("classes"));
        compile(pages.values().stream().flatMap(List::stream).toList(), classes);
        return pages.entrySet().stream()
                .map(page -> dynamicTest(
                        page.getKey(),
                        () -> run(page.getValue(), classes, Files.createDirectory(directory.resolve(page.getKey())))));
    }

    @Test
    void everyLinkToAFileLeadsToOne() throws IOException {
        Pattern link = Pattern.compile("]\\((?!\\w+:)([^)#\\s]+)[^)]*\\)");
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\\n]*`", "");
            link.matcher(prose)
                    .results()
                    .filter(match -> !Files.exists(page.resolveSibling(match.group(1))))
                    .forEach(match -> broken.add(page.getFileName() + ": " + match.group(1)));
        }
        assertThat(broken).isEmpty();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(Project.root());
                Stream<Path> docs = Files.list(Project.root().resolve("docs"))) {
            return Stream.concat(top, docs)
                    .filter(page -> page.toString().endsWith(".md"))
                    .filter(page -> page.getFileName().toString().contains(System.getProperty("gatun.page", "")))
                    .toList();
        }
    }

    private static void compile(List<Snippet> snippets, Path classes) throws IOException {
        String imports = LibraryModule.allExportedPackages().stream()
                .map(name -> "import " + name + ".*;")
                .collect(
                        Collectors.joining("", "import module java.base;", "import static org.gatun.linalg.Linalg.*;"));
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", "" + classes));
        for (Snippet snippet : snippets) {
            Path source = classes.resolve(snippet.className() + ".java");
            arguments.add(Files.writeString(source, snippet.source(imports)).toString());
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }

    private static void run(List<Snippet> snippets, Path classes, Path workingDirectory) {
        String[] arguments = Stream.concat(
                        Stream.of(classes.toString()), snippets.stream().map(Snippet::className))
                .toArray(String[]::new);
        ForkedJvm.mainClass(SnippetRunner.class)
                .flags("-ea")
                .args(arguments)
                .in(workingDirectory)
                .runSuccessfully();
    }
}
