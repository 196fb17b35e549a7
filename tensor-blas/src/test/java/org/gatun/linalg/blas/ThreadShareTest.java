package org.gatun.linalg.blas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadShareTest {
    private final List<Integer> counts = new ArrayList<>();

    private int count() {
        return counts.isEmpty() ? 8 : counts.getLast();
    }

    @ParameterizedTest
    @CsvSource({"8, true", "8, false", "1, true", "1, false"})
    void aCountThatOtherCodeChangedIsSetAgain(int threads, boolean canResize) {
        ThreadShare share = new ThreadShare(threads, canResize, this::count, counts::add);
        counts.add(5);
        share.enter();
        assertThat(counts).containsExactly(5, threads);
    }

    @Test
    void callersDivideTheThreadsAndHandThemBack() {
        ThreadShare share = new ThreadShare(8, true, this::count, counts::add);
        for (int i = 0; i < 20; i++) share.enter();
        for (int i = 0; i < 20; i++) share.leave();
        share.runUnthreaded(() -> counts.add(0));
        assertThat(counts).containsExactly(4, 2, 1, 2, 4, 8, 1, 0, 8);
    }

    @Test
    void callersTakeTurnsWhereTheCountCannotChange() throws InterruptedException {
        ThreadShare share = new ThreadShare(8, false, this::count, counts::add);
        share.enter();
        Thread second = Thread.ofPlatform().start(share::enter);
        while (second.isAlive() && second.getState() != Thread.State.WAITING) Thread.yield();
        assertThat(second.isAlive()).isTrue();
        share.leave();
        second.join();
        assertThat(counts).isEmpty();
    }
}
