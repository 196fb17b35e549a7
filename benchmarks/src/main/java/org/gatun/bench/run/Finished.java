package org.gatun.bench.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A process that has run to its end with status 0.
 *
 * @param seconds from its start to its exit
 * @param lines what it printed
 */
record Finished(double seconds, List<String> lines) {
    /** Holds what the last process printed. */
    static final String OUTPUT_FILE = "out.txt";

    static Finished run(ProcessBuilder command) throws IOException, InterruptedException {
        // Files rather than pipes, so that this JVM sleeps meanwhile.
        Path out = command.directory().toPath().resolve(OUTPUT_FILE);
        Path err = out.resolveSibling("err.txt");
        command.redirectOutput(out.toFile()).redirectError(err.toFile());
        long start = System.nanoTime();
        int status = command.start().waitFor();
        double seconds = (System.nanoTime() - start) * 1e-9;
        if (status != 0) {
            System.err.println(String.join(" ", command.command()) + "\n" + Files.readString(err));
            throw new IOException("a process ended with status " + status + "; its command and errors are above");
        }
        return new Finished(seconds, Files.readAllLines(out));
    }

    double[] numbers() {
        return lines.stream().mapToDouble(Double::parseDouble).toArray();
    }
}
