package org.gatun.bench.sweep;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.List;

/** A process that reads a batch of lines up to an empty one, replies to each, and sleeps until the next batch. */
final class Child implements AutoCloseable {
    /** Starts a reply. Other output, such as a JVM's logs, is passed on. */
    static final String REPLY = "@reply ";

    /** Starts a reply that is the reason of a failure. */
    static final String FAILED = "!";

    private final Process process;

    Child(ProcessBuilder command) throws IOException {
        process = command.redirectError(Redirect.INHERIT).start();
    }

    List<String> ask(List<String> requests) throws IOException {
        process.outputWriter()
                .append(String.join("\n", requests))
                .append("\n\n")
                .flush();
        List<String> replies = new ArrayList<>();
        while (replies.size() < requests.size()) {
            String line = process.inputReader().readLine();
            if (line == null) {
                throw new IOException("a process ended in the batch that starts with " + requests.getFirst());
            } else if (line.startsWith(REPLY)) {
                replies.add(line.substring(REPLY.length()));
            } else {
                System.err.println(line);
            }
        }
        return replies;
    }

    /** Lets the process end by itself, so that a profiler can write its file. */
    @Override
    public void close() throws IOException {
        process.outputWriter().close();
        process.inputReader().lines().forEach(System.err::println);
    }
}
