package org.gatun.bench.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class CallLogTest {
    /** A call every 10 ms for 16 s, whose cost for each row doubles with its size, times a factor for its moment. */
    private static CallLog log(DoubleUnaryOperator slowness) {
        SplittableRandom random = new SplittableRandom(1);
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < 1600; i++) {
            double size = random.nextDouble(0.25, 1);
            calls.add(new Call("a", size, i * 0.01, 1e-3 * size * size * slowness.applyAsDouble(i * 0.01)));
        }
        return new CallLog(calls);
    }

    @Test
    void changingSizesAloneAreNotSlowness() {
        assertThat(log(_ -> 1).settledAt("a")).isLessThan(0.01);
    }

    @Test
    void aKindSettlesWhenItComesWithinHalfAgainOfItsFinalTime() {
        assertThat(log(time -> time < 2 ? 1.8 : time < 6 ? 1.3 : 1).settledAt("a"))
                .isBetween(1.8, 2.2);
    }

    @Test
    void aLongRelapseCountsAndAShortOneDoesNot() {
        assertThat(log(time -> time > 5 && time < 7 ? 3 : 1).settledAt("a")).isBetween(6.8, 7.2);
        assertThat(log(time -> time > 5 && time < 5.5 ? 3 : 1).settledAt("a")).isLessThan(0.01);
    }

    @Test
    void theSlowestCallIsNeverTheFirstOfItsKind() {
        Call second = new Call("a", 1, 3, 0.5);
        CallLog log =
                new CallLog(List.of(new Call("a", 1, 0, 1), new Call("b", 1, 1, 2), second, new Call("b", 1, 4, 0.1)));
        assertThat(log.slowestRepeats()).hasSize(2).startsWith(second);
    }
}
