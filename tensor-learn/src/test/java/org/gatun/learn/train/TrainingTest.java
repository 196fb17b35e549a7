package org.gatun.learn.train;

import static org.assertj.core.api.Assertions.assertThat;

import org.gatun.learn.optim.Adam;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class TrainingTest {
    @Test
    void aConvolutionalNetworkLearnsWithinTheMemoryOfOneStep() {
        Tensor images = Classifier.IMAGES;
        try (Scope scope = Scope.open().limit(256 * 1024)) {
            Classifier classifier = Classifier.of(1, Adam.of(0.02));
            long before = scope.liveBytes();
            classifier.trainUntil(400);
            assertThat(scope.liveBytes()).isEqualTo(before);

            classifier.model().eval();
            Tensor correct = classifier.model().predict(images).argmax(1).equal(Classifier.LABELS);
            assertThat(correct.mean().getDouble()).isGreaterThan(0.9);
        }
    }
}
