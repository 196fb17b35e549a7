package org.gatun.linalg.blas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThreadShareTest {
    private final List<Integer> counts = new ArrayList<>();

    @Test
    void callersDivideTheThreadsAndHandThemBack() {
        ThreadShare share = new ThreadShare(8, true, counts::add);
        for (int i = 0; i < 20; i++) share.enter();
        for (int i = 0; i < 20; i++) share.leave();
        share.runUnthreaded(() -> counts.add(0));
        assertThat(counts).containsExactly(4, 2, 1, 2, 4, 8, 1, 0, 8);
    }

    @Test
    void callersTakeTurnsWhereTheCountCannotChange() throws InterruptedException {
        ThreadShare share = new ThreadShare(8, false, counts::add);
        share.enter();
        Thread second = Thread.ofPlatform().start(share::enter);
        while (second.isAlive() && second.getState() != Thread.State.WAITING) Thread.yield();
        assertThat(second.isAlive()).isTrue();
        share.leave();
        second.join();
        assertThat(counts).isEmpty();
    }
}
