package org.gatun.learn.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gatun.io.Safetensors;
import org.gatun.io.TensorFormatException;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.nn.Linear;
import org.gatun.learn.nn.Sequential;
import org.gatun.learn.optim.Adam;
import org.gatun.learn.optim.Sgd;
import org.gatun.learn.optim.UpdateRule;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Project;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CheckpointTest {
    private static final UpdateRule RULE = Adam.adamW(0.01);

    private Path file;

    @BeforeEach
    void nameTheFile(@TempDir Path directory) {
        file = directory.resolve("checkpoint.safetensors");
    }

    @Test
    void trainingResumesBitForBit() throws IOException {
        for (UpdateRule rule : List.of(RULE, Sgd.of(0.05).withMomentum(0.9))) {
            Classifier interrupted = Classifier.of(1, rule).trainUntil(10);
            Checkpoint.save(file, interrupted.model(), interrupted.optimizer());
            Classifier resumed = Classifier.of(2, rule);
            Checkpoint.load(file, resumed.model(), resumed.optimizer());
            assertSame(
                    resumed.trainUntil(20).snapshot(),
                    Classifier.of(1, rule).trainUntil(20).snapshot());
        }
    }

    @Test
    void savingDoesNotCountAsChangingTheWeights() throws IOException {
        Layer model = Classifier.of(1, RULE).model();
        Variable loss = model.forward(Classifier.IMAGES).sum();
        Checkpoint.save(file, model);
        loss.backward();
        assertThatTensor(model.namedParameters().get("6.bias").grad()).hasValues(100, 100);
    }

    @Test
    void aFileOfWeightsHoldsNothingElse() throws IOException {
        Checkpoint.save(file, Classifier.of(1, RULE).model());
        assertThat(Safetensors.read(file))
                .containsOnlyKeys("0.weight", "0.bias", "4.weight", "4.bias", "6.weight", "6.bias");
        assertThat(Safetensors.metadata(file)).containsEntry("format", "pt");
    }

    @Test
    void weightsLoadFromAFullCheckpoint() throws IOException {
        Classifier saved = Classifier.of(1, RULE).trainUntil(2);
        Checkpoint.save(file, saved.model(), saved.optimizer());
        Layer model = Classifier.of(2, RULE).model();
        Checkpoint.load(file, model);
        assertSame(model.stateDict(), saved.model().stateDict());
    }

    @Test
    void halfPrecisionWeightsInPyTorchsLayoutLoad() throws IOException {
        Tensor weight = Tensor.of(new float[][] {{1, 2, 3}, {4, 5, 6}}).astype(DType.BFLOAT16);
        Safetensors.write(file, Map.of("0.weight", weight, "0.bias", Tensor.ones(DType.FLOAT16, 2)));
        Layer model = Sequential.of(new Linear(3, 2, Rng.seeded(1)));
        Checkpoint.load(file, model);
        assertThatTensor(model.predict(Tensor.of(new float[] {1, 0, 10}))).hasValues(32, 65);
    }

    @Test
    void aCheckpointThatDoesNotFitChangesNothing() throws IOException {
        refuses(state -> state.remove("6.bias"), "6.bias is missing");
        refuses(state -> state.put("7.bias", Tensor.arange(2)), "7.bias is not expected");
        refuses(state -> state.put("6.bias", Tensor.zeros(DType.FLOAT32, 1)), "6.bias is FLOAT32 [1], not FLOAT32 [2]");
        refuses(state -> state.put("6.bias", Tensor.arange(2)), "6.bias is INT64");
        refuses(state -> state.put("6.bias", Tensor.full(DType.FLOAT64, 1e300, 2)), "6.bias holds NaN or infinity");
        refuses(state -> state.get("optimizer.state.6.bias.exp_avg").fill(Double.NaN), "exp_avg holds NaN");
        refuses(state -> state.get("optimizer.step").fill(-1), "negative count");
        refuses(state -> state.keySet().removeIf(name -> name.startsWith("optimizer")), "and 14 more");
    }

    @Test
    void aTruncatedFileChangesNothing() throws IOException {
        Checkpoint.save(file, Classifier.of(1, RULE).model());
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 1));
        Classifier target = Classifier.of(2, RULE);
        assertThatThrownBy(() -> Checkpoint.load(file, target.model())).isInstanceOf(TensorFormatException.class);
        assertSame(target.snapshot(), Classifier.of(2, RULE).snapshot());
    }

    @Test
    void nanWeightsNeverReplaceAGoodFile() throws IOException {
        Layer model = Classifier.of(1, RULE).model();
        Checkpoint.save(file, model);
        byte[] good = Files.readAllBytes(file);
        model.stateDict().get("4.bias").fill(Double.NaN);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Checkpoint.save(file, model))
                .withMessageContaining("4.bias");
        assertThat(file).hasBinaryContent(good);
    }

    @Test
    void stateCanBeCopiedInMemory() {
        Classifier source = Classifier.of(1, RULE).trainUntil(3);
        Classifier target = Classifier.of(2, RULE);
        target.model().loadStateDict(source.model().stateDict());
        target.optimizer().loadStateDict(source.optimizer().stateDict());
        assertSame(target.model().stateDict(), source.model().stateDict());
        assertSame(target.optimizer().stateDict(), source.optimizer().stateDict());
    }

    /** The file holds {@code Classifier.of(1, RULE).trainUntil(200)} as version 0.1.0 wrote it. Never rewrite it. */
    @Test
    void aCheckpointOfTheFirstReleaseOpensWhole() throws IOException {
        Path stored = Project.root().resolve("tensor-learn/src/test/resources/classifier-0.1.0.safetensors");
        Classifier classifier = Classifier.of(2, RULE);
        Checkpoint.load(stored, classifier.model(), classifier.optimizer());
        assertSame(classifier.snapshot(), Safetensors.read(stored));
        assertThat(classifier.optimizer().steps()).isEqualTo(200);
        assertThat(classifier.optimizer().learningRate()).isEqualTo(0.005);
        classifier.model().eval();
        Tensor correct = classifier.model().predict(Classifier.IMAGES).argmax(1).equal(Classifier.LABELS);
        assertThat(correct.mean().getDouble()).isGreaterThan(0.9);
    }

    static Stream<Arguments> rulesOfTheFirstRelease() {
        return Stream.of(
                arguments("sgd", Sgd.of(0.05)),
                arguments("momentum", Sgd.of(0.05).withMomentum(0.9)),
                arguments("nesterov", Sgd.of(0.05).withNesterovMomentum(0.9).withWeightDecay(0.01)),
                arguments("adam", Adam.of(0.01).withWeightDecay(0.01)),
                arguments("adamw", Adam.adamW(0.01)));
    }

    /**
     * Version 0.1.0 wrote {@code Classifier.of(1, rule)} whole after five steps, and its weights after seven. Reaching
     * those takes the same initial weights, batches and dropout masks, and the same meaning of each stored moment.
     */
    @ParameterizedTest(name = "{0}")
    @MethodSource("rulesOfTheFirstRelease")
    void trainingGoesOnAsInTheFirstRelease(String name, UpdateRule rule) throws IOException {
        Path stored = Project.root().resolve("tensor-learn/src/test/resources/0.1.0");
        Path checkpoint = stored.resolve(name + "-step5.safetensors");
        Classifier resumed = Classifier.of(2, rule);
        Checkpoint.load(checkpoint, resumed.model(), resumed.optimizer());
        assertSame(resumed.snapshot(), Safetensors.read(checkpoint));

        Layer expected = Classifier.of(3, rule).model();
        Checkpoint.load(stored.resolve(name + "-weights7.safetensors"), expected);
        for (Classifier classifier : List.of(resumed, Classifier.of(1, rule))) {
            Map<String, Tensor> weights = classifier.trainUntil(7).model().stateDict();
            // Processors round matrix products differently; one step moves a weight a hundred times as far.
            expected.stateDict()
                    .forEach((key, weight) ->
                            assertThatTensor(weights.get(key)).as(key).isCloseTo(weight, 0, 2e-5));
        }
    }

    private void refuses(Consumer<Map<String, Tensor>> damage, String message) throws IOException {
        Map<String, Tensor> state =
                new HashMap<>(Classifier.of(1, RULE).trainUntil(1).snapshot());
        damage.accept(state);
        Safetensors.write(file, state);
        Classifier target = Classifier.of(2, RULE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Checkpoint.load(file, target.model(), target.optimizer()))
                .withMessageContainingAll(file.toString(), message);
        assertSame(target.snapshot(), Classifier.of(2, RULE).snapshot());
    }

    private static void assertSame(Map<String, Tensor> actual, Map<String, Tensor> expected) {
        assertThat(actual).containsOnlyKeys(expected.keySet());
        expected.forEach(
                (name, tensor) -> assertThatTensor(actual.get(name)).as(name).isExactly(tensor));
    }
}
