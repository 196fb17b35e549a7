package org.gatun.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Library;
import org.gatun.bench.Results;
import org.gatun.bench.programs.Programs;
import org.gatun.bench.service.MixedService;
import org.gatun.bench.startup.FormulasOnce;
import org.gatun.bench.startup.Launch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @TempDir
    Path docs;

    private static final class TinyCases implements Family {
        @Override
        public boolean isCore() {
            return true;
        }

        @Override
        public List<Case> cases() {
            return List.of(new Case("a", "first").target(Library.NUMPY, 10), new Case("b", "second"));
        }
    }

    @BeforeEach
    void writeThePage() throws IOException {
        Files.writeString(docs.resolve("performance.md"), "before\n" + Manual.BEGIN + "\n" + Manual.END + "\nafter\n");
    }

    private String record(String hardware, String id, double gatun, Library peer, double seconds) throws IOException {
        Results run = new Results();
        run.put(Results.MACHINE, Results.HARDWARE, hardware);
        run.put(id, Library.GATUN.name(), gatun);
        run.put(id, peer.name(), seconds);
        Manual.update(docs, List.of(new TinyCases()), run);
        return Files.readString(docs.resolve("performance.md")).replaceAll(" +", " ");
    }

    @Test
    void partialRunsMergeAndMissesAndLossesAreShown() throws IOException {
        record("here", "tiny/a", 0.001, Library.NUMPY, 0.008);
        assertThat(record("here", "tiny/b", 0.004, Library.PYTORCH, 0.002))
                .startsWith("before\n")
                .endsWith("\nafter\n")
                .contains(
                        "| first | 1 ms | 8× | |",
                        "| second | 4 ms | | **0.5×** |",
                        "| first | 10× NumPy | 8× | **no** |",
                        "geometric mean | 2× the fastest peer | 2× (median 4.25×) |",
                        "worst | 0.8× the fastest peer | 0.5× (1 under) | **no** |");
        assertThat(docs.resolve("performance.svg")).content().contains(">first<", ">0.5×<");
    }

    @Test
    void theFiguresOfANewJvmAreHeldAgainstTheirTargets() throws IOException {
        Results run = new Results();
        run.put(Results.MACHINE, Results.HARDWARE, "here");
        run.put(Results.START_UP, Launch.EMPTY.name(), 0.05);
        run.put(Results.START_UP, Launch.FIRST_SUM.name(), 0.15);
        run.put(FormulasOnce.ID, FormulasOnce.FORMULA, 0.001);
        run.put(FormulasOnce.ID, FormulasOnce.EAGER, 0.002);
        run.put(MixedService.ID, Launch.EMPTY.name(), 0.08);
        run.put(MixedService.ID, MixedService.SETTLED, 2.5);
        run.put(MixedService.ID, MixedService.SLOWEST, 0.03);
        run.put(MixedService.ID, MixedService.SLOW_CALLS, "sort 30 ms at 1.0 s");
        run.put(SweepReport.FIRST_CALLS, "exp/FLOAT32/C/700000", "0.002 0.001 0");
        run.put(SweepReport.FIRST_CALLS, "log/FLOAT32/C/700000", "0.003 0.001 0");
        run.put(SweepReport.FIRST_CALLS, "sin/FLOAT32/C/700000", "0.050 0.001 0");
        Programs.all().forEach(program -> {
            run.put(Programs.id(program, Programs.FRESH), Library.GATUN.name(), 0.4);
            run.put(Programs.id(program, Programs.FRESH), Library.NUMPY.name(), 0.2);
        });
        Manual.update(docs, List.of(), run);
        assertThat(record("here", "tiny/a", 0.001, Library.NUMPY, 0.008))
                .contains(
                        "as fresh processes, geometric mean | 0.6× NumPy | 0.5× (median 0.5×, worst 0.5×) | **no** |",
                        "| at most 2.5× an empty program | 3× | **no** |",
                        "(3), median | at most 4× NumPy's time | 3× | yes |",
                        "| at most 2 ms, its eager steps | 1 ms | yes |",
                        "final time | at most 3 s | 2.5 s | yes |",
                        "| at most 20 ms, ¼ of an empty JVM | 30 ms | **no** |",
                        "| sort 30 ms at 1.0 s |",
                        "### First calls of all functions: the slowest");
    }

    @Test
    void aRatioNeverMixesTwoRuns() throws IOException {
        record("here", "tiny/a", 0.001, Library.NUMPY, 0.008);
        assertThat(record("here", "tiny/a", 0.002, Library.PYTORCH, 0.006))
                .contains("| first | 2 ms | 3× |")
                .doesNotContain("NumPy");
    }

    @Test
    void figuresFromOtherHardwareAreDropped() throws IOException {
        record("here", "tiny/a", 0.001, Library.NUMPY, 0.008);
        assertThat(record("there", "tiny/b", 0.001, Library.NUMPY, 0.008))
                .contains("second")
                .doesNotContain("first");
    }
}
