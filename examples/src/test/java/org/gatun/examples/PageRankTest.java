package org.gatun.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.NumPy;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageRankTest {
    private static final String SOLVED_DIRECTLY = """
            w = abs(scipy.io.mmread(a).toarray())
            w[w.sum(1) == 0] = 1
            n = len(w)
            np.linalg.solve(np.eye(n) - 0.85 * (w / w.sum(1, keepdims=True)).T, np.full(n, 0.15 / n))""";

    @TempDir
    Path directory;

    @Test
    void ranksTheKarateClub() {
        assertThat(checkedRanking(SharedData.path("mtx/karate.mtx")))
                .startsWith(34, 1, 33)
                .hasSize(10);
    }

    @Test
    void followsWeightsAndDirectionsAndLeavesDeadEnds() throws IOException {
        Path file = Files.writeString(
                directory.resolve("graph.mtx"),
                "%%MatrixMarket matrix coordinate integer general\n4 4 4\n1 2 1\n1 3 -5\n2 3 1\n4 1 1\n");
        assertThat(checkedRanking(file)).containsExactly(3, 1, 2, 4);
    }

    @Test
    void ranksARandomGraphWithoutAFile() {
        assertThat(ForkedJvm.example("PageRank.java").runSuccessfully().out())
                .contains("100000 nodes, 1000000 links")
                .containsPattern("(?m)^ +1 +1  0\\.0");
    }

    @Test
    void aDamagedFileIsOneLineOfExplanation() throws IOException {
        Path file = Files.writeString(
                directory.resolve("bad.mtx"), "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n3 1\n");
        ForkedJvm.Result result =
                ForkedJvm.example("PageRank.java").args(file.toString()).run();
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("line 3").doesNotContain("Exception");
    }

    private static List<Integer> checkedRanking(Path file) {
        Tensor expected = NumPy.eval(SOLVED_DIRECTLY, file);
        String out = ForkedJvm.example("PageRank.java")
                .args(file.toString())
                .runSuccessfully()
                .out();
        List<String[]> rows =
                out.lines().skip(2).map(line -> line.strip().split(" +")).toList();
        for (String[] row : rows) {
            assertThat(Double.parseDouble(row[2]))
                    .isCloseTo(expected.getDouble(Long.parseLong(row[1]) - 1), within(1e-8));
        }
        return rows.stream().map(row -> Integer.valueOf(row[1])).toList();
    }
}
