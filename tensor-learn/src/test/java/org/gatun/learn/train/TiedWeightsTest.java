package org.gatun.learn.train;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gatun.io.Safetensors;
import org.gatun.learn.autograd.Variable;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.nn.Linear;
import org.gatun.learn.nn.Sequential;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TiedWeightsTest {
    private static final Tensor VALUES = Tensor.of(new float[][] {{1, 2}, {3, 4}});

    private final Tensor weight = Tensor.zeros(DType.FLOAT32, 2, 2);

    @TempDir
    Path directory;

    private static Layer linears(Tensor first, Tensor second) {
        return Sequential.of(new Linear(Variable.parameter(first), null), new Linear(Variable.parameter(second), null));
    }

    @Test
    void whatSaveModelWroteLoadsIntoATiedOrAnUntiedModel() throws IOException {
        Path file = SharedData.path("cases/tied.safetensors");
        Variable shared = Variable.parameter(weight);
        Layer tied = Sequential.of(
                new Linear(shared, Variable.parameter(Tensor.zeros(DType.FLOAT32, 2))),
                new Linear(shared, Variable.parameter(Tensor.zeros(DType.FLOAT32, 2))));
        Layer untied = Sequential.of(new Linear(2, 2, Rng.seeded(1)), new Linear(2, 2, Rng.seeded(2)));
        Map<String, Tensor> stored = Safetensors.read(file);
        for (Layer model : List.of(tied, untied)) {
            Checkpoint.load(file, model);
            model.stateDict()
                    .forEach((name, value) ->
                            assertThatTensor(value).isExactly(stored.get(name.replace("1.weight", "0.weight"))));
        }
    }

    @Test
    void eitherNameIsEnoughWithoutMetadata() {
        for (String name : List.of("0.weight", "1.weight")) {
            weight.fill(0);
            linears(weight, weight).loadStateDict(Map.of(name, VALUES));
            assertThatTensor(weight).isExactly(VALUES);
        }
    }

    @Test
    void aTransposedTieIsNotOverwrittenByItsAlias() throws IOException {
        Path file = directory.resolve("a.safetensors");
        Safetensors.write(file, Map.of("0.weight", VALUES), Map.of("1.weight", "0.weight"));
        Checkpoint.load(file, linears(weight, weight.transpose()));
        assertThatTensor(weight).isExactly(VALUES);
    }

    @Test
    void aPartOfAWeightDoesNotStandForTheWhole() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> linears(weight, weight.slice(":1")).loadStateDict(Map.of("1.weight", VALUES.slice(":1"))))
                .withMessageContaining("0.weight is missing");
    }

    @Test
    void twoValuesForOneWeightAreRefused() {
        Layer model = linears(weight, weight);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.loadStateDict(Map.of("0.weight", VALUES, "1.weight", VALUES.add(1))))
                .withMessageContaining("0.weight and 1.weight differ");
        assertThatTensor(weight).hasValues(0, 0, 0, 0);
        model.loadStateDict(Map.of("0.weight", VALUES, "1.weight", VALUES.copy()));
        assertThatTensor(weight).isExactly(VALUES);
    }

    @Test
    void anAliasInAnIndexOfShardsCounts() throws IOException {
        Safetensors.write(directory.resolve("shard"), Map.of("0.weight", VALUES));
        Path index = Files.writeString(directory.resolve("index.json"), """
                {"metadata": {"1.weight": "0.weight"}, "weight_map": {"0.weight": "shard"}}""");
        Checkpoint.load(index, linears(Tensor.zeros(DType.FLOAT32, 2, 2), weight));
        assertThatTensor(weight).isExactly(VALUES);
    }
}
