package org.gatun.bench.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class RequestKindsTest {
    private static final int ROWS = 40;
    private static final int INDEX = 0;

    @Test
    void everyCheckAcceptsItsHandlersAnswerAndRefusesAnother() {
        try (Scope _ = Scope.open()) {
            List<RequestKind> kinds = new RequestKinds().all();
            assertThat(kinds)
                    .extracting(RequestKind::name)
                    .doesNotHaveDuplicates()
                    .hasSizeGreaterThanOrEqualTo(30);
            for (RequestKind kind : kinds) {
                Tensor answer = kind.handler().apply(ROWS);
                double right = answer.flatten().getDouble(INDEX);
                // Some answers are positions in a row, so the wrong one stays within it.
                double wrong = right < 32 ? right + 16 : right - 16;
                assertThat(kind.check().accepts(ROWS, INDEX, right))
                        .as(kind.name())
                        .isTrue();
                assertThat(kind.check().accepts(ROWS, INDEX, wrong))
                        .as(kind.name())
                        .isFalse();
            }
        }
    }
}
