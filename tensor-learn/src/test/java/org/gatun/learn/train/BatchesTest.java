package org.gatun.learn.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class BatchesTest {
    private final Tensor rows = Tensor.arange(10);
    private final Batches batches = Batches.of(4, rows, rows.multiply(2).reshape(10, 1));

    @Test
    void plainBatchesComeInOrderWithAShortLastOne() {
        assertThat(steps(batches, 0, 3)).hasToString("[[0, 1, 2, 3], [4, 5, 6, 7], [8, 9]]");
        assertThat(steps(batches.dropLast(), 1, 3)).hasToString("[[4, 5, 6, 7], [0, 1, 2, 3]]");
    }

    @Test
    void eachEpochShowsEveryRowOnceInItsOwnOrder() {
        List<Long> first = epoch(1, 0);
        assertThat(first)
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.range(0, 10).boxed().toList());
        assertThat(epoch(1, 0)).isEqualTo(first);
        assertThat(List.of(first, epoch(1, 1), epoch(2, 0), epoch(2, 1))).doesNotHaveDuplicates();
    }

    @Test
    void aRunCanResumeInTheMiddleOfAnEpoch() {
        assertThat(steps(batches.shuffled(1), 4, 8))
                .isEqualTo(steps(batches.shuffled(1), 0, 8).subList(4, 8));
    }

    @Test
    void rowsThatDoNotMatchAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Batches.of(2, rows, Tensor.arange(9)))
                .withMessageContaining("[[10], [9]]");
        assertThatIllegalArgumentException().isThrownBy(() -> Batches.of(0, rows));
        assertThatIllegalArgumentException().isThrownBy(() -> Batches.of(1, rows.sum()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Batches.of(11, rows).dropLast());
    }

    private List<Long> epoch(long seed, long epoch) {
        List<Long> seen = new ArrayList<>();
        batches.shuffled(seed).forEpoch(epoch, batch -> {
            assertThatTensor(batch.get(1).flatten()).isExactly(batch.get(0).multiply(2));
            batch.get(0).longStream().forEach(seen::add);
        });
        return seen;
    }

    private static List<List<Long>> steps(Batches batches, long first, long end) {
        List<List<Long>> seen = new ArrayList<>();
        batches.forSteps(
                first, end, batch -> seen.add(batch.get(0).longStream().boxed().toList()));
        return seen;
    }
}
