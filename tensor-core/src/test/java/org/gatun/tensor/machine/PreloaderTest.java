package org.gatun.tensor.machine;

import static org.assertj.core.api.Assertions.assertThatNoException;

import org.junit.jupiter.api.Test;

class PreloaderTest {
    @Test
    void everyListedClassExists() {
        assertThatNoException().isThrownBy(Preloader::load);
    }
}
