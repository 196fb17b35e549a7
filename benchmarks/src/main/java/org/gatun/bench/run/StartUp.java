package org.gatun.bench.run;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.startup.Empty;
import org.gatun.bench.startup.FirstSum;
import org.gatun.bench.startup.Launch;

/** Times whole JVMs from start to exit. */
final class StartUp {
    private static final int RUNS = 7;

    private StartUp() {}

    static Results measure(Commands commands) throws InterruptedException {
        Results results = new Results();
        try {
            // The training run that writes the cache.
            run(commands, FirstSum.class, flags("-XX:AOTCacheOutput=start-up.aot"));
            for (Launch launch : Launch.values()) {
                double[] seconds = new double[RUNS];
                for (int i = 0; i < RUNS; i++) {
                    seconds[i] = run(commands, launch);
                }
                Arrays.sort(seconds);
                results.put(Results.START_UP, launch.name(), seconds[RUNS / 2]);
            }
        } catch (IOException e) {
            results.fail(Results.START_UP, Library.GATUN, String.valueOf(e.getMessage()));
        }
        return results;
    }

    private static double run(Commands commands, Launch launch) throws IOException, InterruptedException {
        return switch (launch) {
            case EMPTY -> run(commands, Empty.class, List.of());
            case EMPTY_WITH_FLAGS -> run(commands, Empty.class, Commands.GATUN_FLAGS);
            case FIRST_SUM -> run(commands, FirstSum.class, Commands.GATUN_FLAGS);
            case FIRST_SUM_CACHED -> run(commands, FirstSum.class, flags("-XX:AOTCache=start-up.aot"));
            case FIRST_SUM_SCALAR -> run(commands, FirstSum.class, List.of(Commands.GATUN_FLAGS.getLast()));
        };
    }

    private static List<String> flags(String extra) {
        List<String> flags = new ArrayList<>(Commands.GATUN_FLAGS);
        flags.add(extra);
        return flags;
    }

    private static double run(Commands commands, Class<?> main, List<String> flags)
            throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(flags);
        arguments.addAll(List.of("-cp", commands.classPath(Library.GATUN), main.getName()));
        ProcessBuilder java =
                commands.java(arguments).redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
        long start = System.nanoTime();
        int status = java.start().waitFor();
        if (status != 0) {
            throw new IOException("status " + status + " from " + main.getSimpleName() + " with " + flags);
        }
        return (System.nanoTime() - start) * 1e-9;
    }
}
