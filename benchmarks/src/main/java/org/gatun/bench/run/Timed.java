package org.gatun.bench.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The one JMH benchmark. It times whichever trial the worker has handed over. */
@State(Scope.Thread)
public class Timed {
    /** JMH makes the instance itself and can pass it nothing but strings. */
    private static volatile @Nullable Trial next;

    private final Trial trial = Objects.requireNonNull(next);

    static void handOver(Trial trial) {
        next = trial;
    }

    @Setup(Level.Trial)
    public void begin() throws Exception {
        trial.begin();
    }

    @Benchmark
    public void loop() throws Exception {
        trial.call();
    }

    @Benchmark
    public void once() throws Exception {
        trial.callAndHold();
    }

    @TearDown(Level.Iteration)
    public void saveResult() throws Exception {
        trial.saveHeld();
    }

    @TearDown(Level.Trial)
    public void end() throws Exception {
        trial.end();
    }
}
