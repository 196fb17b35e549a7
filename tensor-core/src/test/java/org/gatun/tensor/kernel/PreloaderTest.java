package org.gatun.tensor.kernel;

import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import org.junit.jupiter.api.Test;

class PreloaderTest {
    @Test
    void everyListedClassExists() {
        for (List<String> classes :
                List.of(Preloader.INTERPRETER, Preloader.MACHINE, Preloader.COMMON, Preloader.LATER)) {
            assertThatNoException().isThrownBy(() -> Preloader.load(classes));
        }
    }
}
