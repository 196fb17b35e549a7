package org.gatun.conformance.project;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A Java block of the manual: any imports, then the body of a method. A block that names a library after {@code java}
 * is run by the tests that have that library.
 */
record Snippet(String page, long line, String code) {
    private static final Pattern BLOCK =
            Pattern.compile("^ *```java\\n(.*?)^ *```", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern IMPORT = Pattern.compile("^ *import [^;]+;", Pattern.MULTILINE);

    static List<Snippet> in(String page, String markdown) {
        return BLOCK.matcher(markdown)
                .results()
                .map(block -> new Snippet(
                        page, markdown.substring(0, block.start(1)).lines().count() + 1, block.group(1)))
                .toList();
    }

    String className() {
        return "Snippet_" + page.replaceAll("\\W", "_") + "_" + line;
    }

    /** A class whose line numbers are those of the page, so that errors and stack traces point into it. */
    String source(String libraryImports) {
        String ownImports =
                IMPORT.matcher(code).results().map(match -> match.group()).collect(Collectors.joining());
        return libraryImports + ownImports + "public class " + className()
                + " { public static void run() throws Throwable {" + "\n".repeat((int) line - 1)
                + IMPORT.matcher(code).replaceAll("") + "}}\n";
    }
}
