package org.gatun.bench.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.io.Npy;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Times a case in each library in turn, on the same data, and keeps only the times whose results agree. */
final class Comparison implements AutoCloseable {
    private final Commands commands;
    private final Options options;
    private final Map<Library, WorkerProcess> workers = new EnumMap<>(Library.class);

    Comparison(Commands commands, Options options) {
        this.commands = commands;
        this.options = options;
    }

    /** The libraries that may have the case. Peers come first: the first result is the one that others must match. */
    List<Library> libraries(Family family, Case subject) throws InterruptedException {
        List<Library> libraries = new ArrayList<>(Library.peers());
        libraries.removeIf(peer -> !options.libraries().contains(peer) || !commands.hasTwins(peer, family));
        if (libraries.stream().anyMatch(Library::isFromConda) && !commands.hasCondaPeers()) {
            libraries.removeIf(Library::isFromConda);
        }
        libraries.add(Library.GATUN);
        if (options.libraries().contains(Library.SEASONED)
                && family.isCore()
                && subject.shots().isEmpty()) {
            libraries.add(Library.SEASONED);
        }
        return libraries;
    }

    /** The library whose class path a case needs. */
    static Library host(Library library, Case subject) {
        return library.isPeer() && !library.isPython()
                ? library
                : subject.host().orElse(Library.GATUN);
    }

    Results run(Family family, Case subject) throws InterruptedException {
        String id = family.id(subject);
        Results results = new Results();
        try {
            writeInputs(subject);
        } catch (Exception e) {
            results.fail(id, Library.GATUN, "no data: " + e);
            return results;
        }
        try (Scope _ = Scope.open()) {
            Tensor expected = null;
            for (Library library : libraries(family, subject)) {
                try {
                    Results figures = ask(Request.of(id, subject, library, options.timeFactor()), subject);
                    if (figures.number(id, library.name()).isPresent()) {
                        Tensor result = takeResult();
                        if (expected == null) {
                            expected = result;
                        } else {
                            subject.agreement().check(result, expected);
                        }
                        results.addAll(figures);
                    }
                } catch (IOException | IllegalStateException e) {
                    results.fail(id, library, String.valueOf(e.getMessage()));
                    stop(library);
                }
            }
        }
        return results;
    }

    private void writeInputs(Case subject) throws Exception {
        for (Input input : subject.inputs()) {
            Path file = commands.directory().resolve(input.file());
            if (!Files.exists(file)) {
                try (Scope _ = Scope.open()) {
                    input.writer().write(file);
                }
            }
        }
    }

    private Results ask(Request request, Case subject) throws IOException, InterruptedException {
        Library library = request.library();
        WorkerProcess worker = workers.get(library);
        if (worker == null) {
            worker = new WorkerProcess(commands.worker(library, host(library, subject)));
            workers.put(library, worker);
        }
        Results figures = worker.ask(request);
        // Gatun meets each case in a new JVM, and Spark's threads are never idle.
        if (library == Library.GATUN || library == Library.SPARK) {
            stop(library);
        }
        return figures;
    }

    private Tensor takeResult() throws IOException {
        Path file = commands.directory().resolve(Worker.RESULT_FILE);
        Tensor result = Npy.read(file);
        Files.delete(file);
        return result;
    }

    private void stop(Library library) {
        WorkerProcess worker = workers.remove(library);
        if (worker != null) {
            worker.close();
        }
    }

    @Override
    public void close() {
        List.copyOf(workers.keySet()).forEach(this::stop);
    }
}
