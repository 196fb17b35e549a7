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
                        "geometric mean | 2× the fastest peer | 2× |",
                        "worst | 0.8× the fastest peer | 0.5× (1 under) | **no** |");
        assertThat(docs.resolve("performance.svg")).content().contains(">first<", ">0.5×<");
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
