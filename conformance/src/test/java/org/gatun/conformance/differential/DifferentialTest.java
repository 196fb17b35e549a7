package org.gatun.conformance.differential;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.kernel.VectorChoice;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Tries every function in every dtype and arrangement against NumPy with scalar loops, then again with vector loops on
 * contiguous copies of its operands, which must give the same bits. {@code -Dgatun.functions=REGEX} picks functions, and {@code -Dgatun.seed=N} draws other cases.
 */
class DifferentialTest {
    private static final String FUNCTIONS = System.getProperty("gatun.functions", "");
    private static final long SEED = Long.getLong("gatun.seed", 0);
    private static final int REQUIRED_CASES = 20_000;
    private static final int TILED_DTYPES = 4;
    private static final int FAILURES_SHOWN = 12;

    private int casesWithValues;

    @TestFactory
    Stream<DynamicTest> agreesWithNumPy() throws IOException {
        installModel();
        Stream<DynamicTest> functions = Stream.of(
                        ElementwiseSubjects.all(),
                        AccuracySubjects.all(),
                        DestinationSubjects.all(),
                        ConversionSubjects.all(),
                        ReductionSubjects.all(),
                        ViewSubjects.all(),
                        CopySubjects.all(),
                        IndexingSubjects.all(),
                        CreationSubjects.all(),
                        OrderSubjects.all(),
                        StatisticsSubjects.all())
                .flatMap(List::stream)
                .filter(subject -> FUNCTIONS.isEmpty() || subject.name().matches(FUNCTIONS))
                .map(subject -> dynamicTest(subject.name(), () -> tryEverywhere(subject)));
        DynamicTest count = dynamicTest("enough cases gave values, not refusals", () -> {
            System.out.println(casesWithValues + " cases agreed with NumPy");
            assertThat(casesWithValues).isGreaterThanOrEqualTo(FUNCTIONS.isEmpty() ? REQUIRED_CASES : 1);
        });
        return Stream.concat(functions, Stream.of(count));
    }

    private void tryEverywhere(Subject subject) {
        List<String> failures = new ArrayList<>();
        List<DType> accepted = new ArrayList<>();
        for (DType dtype : subject.dtypes()) {
            int before = casesWithValues;
            for (Arrangement arrangement : EnumSet.range(Arrangement.CONTIGUOUS, Arrangement.ZERO_DIMENSIONAL)) {
                tryOnce(subject, dtype, arrangement, failures);
            }
            if (casesWithValues > before) {
                accepted.add(dtype);
            }
        }
        List<DType> numbers =
                accepted.stream().filter(Subject.NUMBERS::contains).toList();
        for (int i = 0; i < Math.min(numbers.size(), 1 + TILED_DTYPES); i++) {
            DType dtype = numbers.get(Math.floorMod(subject.name().hashCode() + SEED + 7L * i, numbers.size()));
            tryOnce(subject, dtype, i == 0 ? Arrangement.LARGE : Arrangement.TILED, failures);
        }
        if (!failures.isEmpty()) {
            List<String> shown = failures.subList(0, Math.min(failures.size(), FAILURES_SHOWN));
            fail(subject.name() + " failed in " + failures.size() + " cases:\n" + String.join("\n", shown));
        }
        assertThat(accepted)
                .as("dtypes in which NumPy accepts %s", subject.name())
                .isNotEmpty();
    }

    private void tryOnce(Subject subject, DType dtype, Arrangement arrangement, List<String> failures) {
        long seed = (subject.name() + dtype + arrangement).hashCode() + (SEED << Integer.SIZE);
        Trial trial = new Trial(dtype, arrangement, seed, false);
        try (Scope _ = Scope.open()) {
            VectorChoice.setPolicy(VectorChoice.Policy.MACHINE);
            subject.body().accept(trial);
            trial.checkGuards();
            if (trial.results().isEmpty()) {
                return;
            }
            Trial onCopies = new Trial(dtype, arrangement, seed, true);
            // Vector code is slow until it is compiled, so it gets only the small operands.
            VectorChoice.setPolicy(trial.isLarge() ? VectorChoice.Policy.NEVER : VectorChoice.Policy.AT_ONCE);
            subject.body().accept(onCopies);
            for (int i = 0; i < trial.results().size(); i++) {
                assertThatTensor(trial.results().get(i))
                        .as("views against their copies")
                        .isExactly(onCopies.results().get(i));
            }
            casesWithValues++;
        } catch (AssertionError | RuntimeException failure) {
            failures.add(trial + ": " + failure.toString().replaceAll("\\s+", " "));
        } finally {
            VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
        }
    }

    private static void installModel() throws IOException {
        try (InputStream model = Objects.requireNonNull(DifferentialTest.class.getResourceAsStream("model.py"))) {
            NumPy.run(
                    "import sys; sys.modules['model'] = model = type(sys)('model'); exec(a, vars(model))",
                    new String(model.readAllBytes(), UTF_8));
        }
    }
}
