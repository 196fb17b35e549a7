package org.gatun.bench.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gatun.fft.Fft;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class SamplingTest {
    private static final Pattern ANY = Pattern.compile("");

    private static final String VIEWS = "alongAxis|arraySplit|asReadOnly|broadcast(Arrays|To)|diagonal|expandDims|flip"
            + "|matrixTranspose|moveaxis|permuteDims|reshape|select|slice|slidingWindowView|split|squeeze|swapaxes"
            + "|transpose|unstack|view|wrap";
    private static final String ACCESSORS =
            "[gs]et(Boolean|Complex|Double|Long|String)|to[A-Z]\\w+|\\w+(Iterator|Stream)"
                    + "|of|scalar|empty(Like)?|dtype|shape|ndim|size|strides|offset|segment|version|is(Contiguous|ReadOnly)"
                    + "|sharesMemoryWith|broadcastShapes|inversePermutation|next(Double|Long)|seeded|spawn|restore|(setS|s)tate";

    @Test
    void theTableHoldsEveryFunctionThatComputes() {
        Set<String> functions = Stream.of(Tensor.class, Linalg.class, Fft.class, Rng.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method -> method.getDeclaringClass() != Object.class)
                .map(Method::getName)
                .filter(name -> !name.matches(VIEWS + "|" + ACCESSORS))
                .collect(Collectors.toSet());
        assertThat(Combination.routines()).extracting(Routine::function).containsAll(functions);
        assertThat(Combination.routines()).extracting(Routine::name).doesNotHaveDuplicates();
    }

    @Test
    void theSweepTakesEveryLineAndFourInFiveCasesAreLarge() {
        List<Combination> cases = Sampling.sweep(ANY, 7, 500);
        assertThat(cases.stream().map(c -> c.routine().name()))
                .containsAll(Combination.routines().stream().map(Routine::name).toList());
        assertThat(cases).filteredOn(c -> c.size() == Combination.LARGE).hasSize(400);
        assertThat(names(cases))
                .doesNotHaveDuplicates()
                .isEqualTo(names(Sampling.sweep(ANY, 7, 500)))
                .isNotEqualTo(names(Sampling.sweep(ANY, 8, 500)));
    }

    @Test
    void aNarrowPatternRunsAllThatItMatches() {
        assertThat(names(Sampling.sweep(Pattern.compile("^(add|exp)/(INT8|FLOAT32)/C/50$"), 1, 500)))
                .containsExactlyInAnyOrder("add/INT8/C/50", "add/FLOAT32/C/50", "exp/FLOAT32/C/50");
    }

    @Test
    void noFunctionHasTwoFirstCallsAndAPatternOnlyLeavesSomeOut() {
        List<Combination> all = Sampling.firstCalls(ANY, 1);
        assertThat(all.stream().map(c -> c.routine().function()))
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(FirstCalls.COMMON);
        assertThat(names(all)).containsSubsequence(names(Sampling.firstCalls(Pattern.compile("^log"), 1)));
    }

    private static List<String> names(List<Combination> cases) {
        return cases.stream().map(Combination::name).toList();
    }
}
