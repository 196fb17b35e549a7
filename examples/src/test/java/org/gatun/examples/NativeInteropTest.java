package org.gatun.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;

class NativeInteropTest {
    @Test
    void cWritesIntoATensorAndItsOwnMemoryIsFreedWithTheScope() {
        assertThat(ForkedJvm.example("NativeInterop.java")
                        .runSuccessfully()
                        .out()
                        .lines())
                .containsExactly(
                        "after memset of the middle row: [0, 0, 255, 255, 0, 0]",
                        "in memory from calloc: [0.0, 1.0, 2.0, 0.0, 1.0, 2.0]",
                        "same address: true",
                        "free was called",
                        "the scope is closed");
    }
}
