package org.gatun.bench.run;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.Twins;
import org.gatun.bench.Workload;
import org.gatun.bench.cases.Families;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * A JVM that times cases in one library. For each {@link Request} on its standard input it leaves the result in
 * {@link #RESULT_FILE} and the figures in {@link #REPLY_FILE}, then prints {@link #DONE}. {@code python/worker.py}
 * does the same for NumPy and SciPy.
 */
public final class Worker {
    static final String RESULT_FILE = "result.npy";
    static final String REPLY_FILE = "reply.tsv";
    static final String DONE = "@done";

    private Worker() {}

    public static void main(String[] args) throws Exception {
        if (Library.valueOf(args[0]) == Library.SEASONED) {
            Seasoning.run();
        }
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            serve(Request.parse(line)).write(Path.of(REPLY_FILE));
            System.out.println(DONE);
        }
        // A peer may have left threads running.
        System.exit(0);
    }

    private static Results serve(Request request) throws ReflectiveOperationException, RunnerException {
        Results results = new Results();
        for (Family family : Families.all()) {
            for (Case subject : family.cases()) {
                Workload.Factory factory =
                        family.id(subject).equals(request.id()) ? factory(request.library(), family, subject) : null;
                if (factory != null) {
                    Timed.handOver(new Trial(request.id(), subject, request.library(), factory, results));
                    results.put(request.id(), request.library().name(), medianSeconds(request));
                }
            }
        }
        return results;
    }

    private static Workload.@Nullable Factory factory(Library library, Family family, Case subject)
            throws ReflectiveOperationException {
        if (library.isPeer()) {
            return twins(library, family).workloads().get(subject.operation());
        }
        if (subject.host().isPresent()) {
            return twins(subject.host().get(), family).gatunWorkloads().get(subject.operation());
        }
        return subject.gatun().orElseThrow();
    }

    static String twinsClass(Library peer, Family family) {
        return "org.gatun.bench." + peer.key() + "." + family.title() + "Twins";
    }

    private static Twins twins(Library peer, Family family) throws ReflectiveOperationException {
        return Class.forName(twinsClass(peer, family))
                .asSubclass(Twins.class)
                .getConstructor()
                .newInstance();
    }

    private static double medianSeconds(Request request) throws RunnerException {
        // This process is the fork: the run decides which cases share a JVM.
        ChainedOptionsBuilder options = new OptionsBuilder()
                .forks(0)
                .syncIterations(false)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .timeUnit(TimeUnit.SECONDS)
                .warmupIterations(request.warmUps())
                .measurementIterations(request.rounds());
        if (request.roundMillis() == 0) {
            options.include("Timed.once").mode(Mode.SingleShotTime);
        } else {
            options.include("Timed.loop")
                    .mode(Mode.AverageTime)
                    .warmupTime(TimeValue.milliseconds(request.warmUpMillis()))
                    .measurementTime(TimeValue.milliseconds(request.roundMillis()));
        }
        return new Runner(options.build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }
}
