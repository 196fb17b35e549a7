package org.gatun.interop;

import java.io.IOException;
import java.nio.file.Files;
import org.gatun.testing.Project;

/** The code of the manual's page on interop. */
final class Recipes {
    private Recipes() {}

    /** Returns the first block of code after a heading. */
    static String under(String heading) throws IOException {
        String page = Files.readString(Project.root().resolve("docs/interop.md"));
        String section = page.substring(page.indexOf("# " + heading));
        String block = section.split("```", -1)[1];
        return block.substring(block.indexOf('\n') + 1);
    }
}
