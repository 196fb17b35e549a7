package org.gatun.bench.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gatun.bench.Results;
import org.gatun.bench.Samples;
import org.gatun.bench.service.MixedService;
import org.gatun.bench.startup.Empty;
import org.gatun.bench.startup.FirstSum;
import org.gatun.bench.startup.FormulasOnce;
import org.gatun.bench.startup.Launch;

/** Times what a JVM does first. */
final class StartUp {
    private static final int RUNS = 7;
    private static final double SERVICE_SECONDS = 16;

    private StartUp() {}

    static void launches(String id, Commands commands, Results results) throws IOException, InterruptedException {
        // The training run that writes the cache.
        Finished.run(commands.program(flags("-XX:AOTCacheOutput=start-up.aot"), FirstSum.class));
        time(id, commands, List.of(Launch.values()), results);
    }

    static void formulas(String id, Commands commands, Results results) throws IOException, InterruptedException {
        double[] seconds = Finished.run(commands.program(Commands.GATUN_FLAGS, FormulasOnce.class))
                .numbers();
        results.put(id, FormulasOnce.FORMULA, seconds[0]);
        results.put(id, FormulasOnce.EAGER, seconds[1]);
    }

    static void service(String id, Commands commands, Options options, Results results)
            throws IOException, InterruptedException {
        time(id, commands, List.of(Launch.EMPTY), results);
        String seconds = Double.toString(SERVICE_SECONDS * options.timeFactor());
        Finished.run(commands.program(Commands.GATUN_FLAGS, MixedService.class, seconds));
        results.addAll(Results.read(commands.directory().resolve(Finished.OUTPUT_FILE)));
    }

    /** The launches take turns, so that a slow spell of the machine falls on all of them. */
    private static void time(String id, Commands commands, List<Launch> launches, Results results)
            throws IOException, InterruptedException {
        double[][] seconds = new double[launches.size()][RUNS];
        for (int run = 0; run < RUNS; run++) {
            for (int i = 0; i < seconds.length; i++) {
                seconds[i][run] =
                        Finished.run(command(commands, launches.get(i))).seconds();
            }
        }
        for (int i = 0; i < seconds.length; i++) {
            results.put(id, launches.get(i).name(), Samples.median(seconds[i]));
        }
    }

    private static ProcessBuilder command(Commands commands, Launch launch) {
        return switch (launch) {
            case EMPTY -> commands.program(List.of(), Empty.class);
            case EMPTY_WITH_FLAGS -> commands.program(Commands.GATUN_FLAGS, Empty.class);
            case FIRST_SUM -> commands.program(Commands.GATUN_FLAGS, FirstSum.class);
            case FIRST_SUM_CACHED -> commands.program(flags("-XX:AOTCache=start-up.aot"), FirstSum.class);
            case FIRST_SUM_SCALAR -> commands.program(Commands.SCALAR_FLAGS, FirstSum.class);
        };
    }

    private static List<String> flags(String extra) {
        List<String> flags = new ArrayList<>(Commands.GATUN_FLAGS);
        flags.add(extra);
        return flags;
    }
}
