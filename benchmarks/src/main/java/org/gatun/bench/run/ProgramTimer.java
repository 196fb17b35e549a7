package org.gatun.bench.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.gatun.bench.Agreement;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.Samples;
import org.gatun.bench.programs.WholeProgram;
import org.gatun.io.Npz;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Times a whole program beside its twin, and keeps only the times whose results agree with NumPy's. */
final class ProgramTimer {
    private static final int FRESH_RUNS = 5;
    private static final double WARM_UP_SECONDS = 0.3;
    private static final double WARM_SECONDS = 0.8;

    private final WholeProgram program;
    private final Options options;
    private final Agreement agreement;

    ProgramTimer(WholeProgram program, Options options) {
        this.program = program;
        this.options = options;
        agreement = new Agreement(program.tolerance(), program.tolerance(), UnaryOperator.identity());
    }

    void fresh(String id, Commands commands, Results results) throws IOException, InterruptedException {
        startToExit(id, commands, Commands.GATUN_FLAGS, results);
    }

    void scalar(String id, Commands commands, Results results) throws IOException, InterruptedException {
        startToExit(id, commands, Commands.SCALAR_FLAGS, results);
    }

    private void startToExit(String id, Commands commands, List<String> flags, Results results)
            throws IOException, InterruptedException {
        writeFiles(commands);
        ProcessBuilder java = commands.program(flags, program.getClass());
        ProcessBuilder python = commands.python(Library.NUMPY, "programs/" + program.name() + ".py");
        int runs = (int) Math.ceil(FRESH_RUNS * options.timeFactor());
        double[] ours = new double[runs];
        double[] theirs = new double[runs];
        for (int i = 0; i < runs; i++) {
            Finished gatun = Finished.run(java);
            Finished numpy = Finished.run(python);
            agreement.check(gatun.numbers(), numpy.numbers());
            ours[i] = gatun.seconds();
            theirs[i] = numpy.seconds();
        }
        results.put(id, Library.GATUN.name(), Samples.median(ours));
        results.put(id, Library.NUMPY.name(), Samples.median(theirs));
    }

    /** A program's first run writes the file that it reads, so that run is not timed. */
    private void writeFiles(Commands commands) throws IOException, InterruptedException {
        if (program.readsFile()) {
            Finished.run(commands.program(Commands.GATUN_FLAGS, program.getClass()));
        }
    }

    void warm(String id, Commands commands, Results results) throws IOException, InterruptedException {
        writeFiles(commands);
        try (Scope _ = Scope.open()) {
            Finished numpy = warm(Library.NUMPY, commands);
            Map<String, Tensor> expected = takeResults(commands);
            record(id, Library.NUMPY, numpy, results);
            for (Library library :
                    List.of(Library.GATUN, Library.PYTORCH, Library.JAX, Library.JAX_JIT, Library.NUMBA)) {
                if (library == Library.GATUN || (options.asksFor(library) && commands.hasCondaPeers())) {
                    try {
                        Finished run = warm(library, commands);
                        if (!run.lines().contains("unsupported")) {
                            check(takeResults(commands), expected);
                            record(id, library, run, results);
                        }
                    } catch (IOException | IllegalStateException e) {
                        results.fail(id, library, String.valueOf(e.getMessage()));
                    }
                }
            }
        }
    }

    private Finished warm(Library library, Commands commands) throws IOException, InterruptedException {
        String name = program.name();
        String warmUp = Double.toString(WARM_UP_SECONDS * options.timeFactor());
        String seconds = Double.toString(WARM_SECONDS * options.timeFactor());
        return Finished.run(
                library == Library.GATUN
                        ? commands.program(Commands.GATUN_FLAGS, WarmProgram.class, name, warmUp, seconds)
                        : commands.python(library, "warm_program.py", name, library.name(), warmUp, seconds));
    }

    private static void record(String id, Library library, Finished run, Results results) {
        results.put(id, library.name(), Double.parseDouble(run.lines().getFirst()));
        if (library != Library.GATUN && library != Library.JAX_JIT) {
            results.put(Results.MACHINE, library.label(), run.lines().getLast());
        }
    }

    private static Map<String, Tensor> takeResults(Commands commands) throws IOException {
        Path file = commands.directory().resolve(WarmProgram.RESULTS_FILE);
        Map<String, Tensor> tensors = Npz.read(file);
        Files.delete(file);
        return tensors;
    }

    private void check(Map<String, Tensor> actual, Map<String, Tensor> expected) {
        if (!actual.keySet().equals(expected.keySet())) {
            throw new IllegalStateException("there are " + actual.size() + " results, expected " + expected.size());
        }
        expected.forEach((name, tensor) -> agreement.check(Objects.requireNonNull(actual.get(name)), tensor));
    }
}
