package org.gatun.bench.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gatun.bench.Samples;
import org.gatun.bench.programs.Programs;
import org.gatun.bench.programs.WholeProgram;
import org.gatun.io.Npz;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * A JVM that repeats the steps of one whole program. Its arguments are the program's name and the seconds of warm-up
 * and of timing. It prints the median time, and leaves the results of a warm run in {@link #RESULTS_FILE}.
 */
public final class WarmProgram {
    static final String RESULTS_FILE = "results.npz";
    private static final int FEWEST_RUNS = 5;

    private WarmProgram() {}

    public static void main(String[] args) throws Exception {
        WholeProgram program = Programs.all().stream()
                .filter(candidate -> candidate.name().equals(args[0]))
                .findAny()
                .orElseThrow();
        try (Scope _ = Scope.open()) {
            Tensor[] inputs = program.inputs();
            Trial.settle(nanos -> times(program, inputs, nanos * 1e-9));
            times(program, inputs, Double.parseDouble(args[1]));
            System.out.println(Samples.median(times(program, inputs, Double.parseDouble(args[2]))));
            Map<String, Tensor> results = new LinkedHashMap<>();
            for (Tensor result : program.run(inputs, program::step)) {
                results.put(Integer.toString(results.size()), result);
            }
            Npz.write(Path.of(RESULTS_FILE), results);
        }
    }

    private static double[] times(WholeProgram program, Tensor[] inputs, double seconds) {
        List<Double> times = new ArrayList<>();
        for (double total = 0; total < seconds || times.size() < FEWEST_RUNS; total += times.getLast()) {
            long start = System.nanoTime();
            try (Scope _ = Scope.open()) {
                program.run(inputs, program::step);
            }
            times.add((System.nanoTime() - start) * 1e-9);
        }
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
