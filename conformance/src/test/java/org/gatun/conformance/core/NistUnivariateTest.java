package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.NumPy;
import org.gatun.testing.SharedData;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** NIST's certified means and standard deviations, in correct digits beside NumPy's. */
class NistUnivariateTest {
    private static final int CERTIFIED_DIGITS = 15;

    @ParameterizedTest
    @ValueSource(strings = {"Lew", "Mavro", "Michelso", "NumAcc1", "NumAcc2", "NumAcc3", "NumAcc4", "PiDigits"})
    void meanAndStdReachNumPysDigitsInEveryLayout(String name) throws IOException {
        List<String> lines = Files.readAllLines(SharedData.path("nist/" + name + ".dat"), StandardCharsets.ISO_8859_1);
        double mean = certified(lines, "ybar:");
        double std = certified(lines, " s:");
        Tensor data = Tensor.of(lines.stream()
                .dropWhile(line -> !line.startsWith("-----"))
                .skip(1)
                .filter(line -> !line.isBlank())
                .mapToDouble(Double::parseDouble)
                .toArray());
        assertThat((double) data.size()).isEqualTo(certified(lines, "Number of Observations:"));
        double meanDigits = digits(NumPy.eval("a.mean()", data).getDouble(), mean);
        double stdDigits = digits(NumPy.eval("a.std(ddof=1)", data).getDouble(), std);

        for (ViewKind kind : ViewKind.WRITABLE) {
            Tensor vector = GuardedView.of(data, kind).tensor();
            Tensor columns =
                    GuardedView.of(Tensor.stack(1, data, data, data), kind).tensor();

            assertThat(digits(vector.mean().getDouble(), mean)).isGreaterThanOrEqualTo(meanDigits);
            assertThat(digits(columns.mean(0).getDouble(1), mean)).isGreaterThanOrEqualTo(meanDigits);
            assertThat(digits(vector.std(Axes.of(), 1).getDouble(), std)).isGreaterThanOrEqualTo(stdDigits);
            assertThat(digits(columns.std(Axes.of(0), 1).getDouble(1), std)).isGreaterThanOrEqualTo(stdDigits);
        }
    }

    private static double certified(List<String> lines, String label) {
        String line =
                lines.stream().filter(text -> text.contains(label)).findFirst().orElseThrow();
        return Double.parseDouble(
                line.substring(line.indexOf(label) + label.length()).strip().split("\\s")[0]);
    }

    /** Returns the log relative error, to the one decimal in which it is customarily stated. */
    private static double digits(double value, double certified) {
        double digits = -Math.log10(Math.abs(value - certified) / Math.abs(certified));
        return Math.round(10 * Math.min(digits, CERTIFIED_DIGITS)) / 10.0;
    }
}
