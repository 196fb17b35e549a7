package org.gatun.bench.run;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gatun.bench.Results;

/** The run's end of a {@link Worker}. The process sleeps between requests. */
final class WorkerProcess implements AutoCloseable {
    private static final int LINES_SHOWN = 60;

    private final Process process;
    private final Path directory;

    WorkerProcess(ProcessBuilder command) throws IOException {
        process = command.redirectErrorStream(true).start();
        directory = command.directory().toPath();
    }

    /** Returns the figures, which are none if the library has no twin of the case. */
    Results ask(Request request) throws IOException {
        BufferedWriter requests = process.outputWriter();
        requests.write(request.line() + "\n");
        requests.flush();
        List<String> output = new ArrayList<>();
        BufferedReader replies = process.inputReader();
        for (String line = replies.readLine(); line != null; line = replies.readLine()) {
            if (line.endsWith(Worker.DONE)) {
                return Results.read(directory.resolve(Worker.REPLY_FILE));
            }
            output.add(line);
        }
        output.subList(Math.max(0, output.size() - LINES_SHOWN), output.size()).forEach(System.err::println);
        throw new IOException("the process ended; its last output is above");
    }

    @Override
    public void close() {
        try {
            process.getOutputStream().close();
            process.waitFor(10, TimeUnit.SECONDS);
        } catch (IOException e) {
            System.err.println("bench: a worker had already ended: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.destroyForcibly();
    }
}
