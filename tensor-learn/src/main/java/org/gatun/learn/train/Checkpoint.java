package org.gatun.learn.train;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.optim.Optimizer;
import org.gatun.learn.state.StateDicts;
import org.gatun.tensor.Tensor;

/**
 * Saves and loads safetensors files whose weights have PyTorch's names and layouts. A save replaces its file
 * atomically. A load that does not fit throws {@link IllegalArgumentException} and changes nothing. A tied
 * weight needs to be stored under only one of its names, and the path that is loaded may be an index of shards.
 *
 * {@snippet :
 * Checkpoint.save(path, model, optimizer);
 * Checkpoint.load(path, model, optimizer);
 * }
 */
public final class Checkpoint {
    private static final String OPTIMIZER = "optimizer";
    private static final String TRAINING = "training";

    private Checkpoint() {}

    /** Saves the weights alone, as PyTorch's {@code load_state_dict} expects them. */
    public static void save(Path path, Layer model) throws IOException {
        StateDicts.save(path, model.stateDict());
    }

    /** Saves the weights with all that training needs to resume exactly. */
    public static void save(Path path, Layer model, Optimizer optimizer) throws IOException {
        StateDicts.save(path, stateDict(model, optimizer));
    }

    /** Loads the weights, passing over any training state in the file. */
    public static void load(Path path, Layer model) throws IOException {
        StateDicts.load(
                path, model.stateDict(), name -> name.startsWith(OPTIMIZER + ".") || name.startsWith(TRAINING + "."));
    }

    /** Loads the weights and the training state. The optimiser's rule and schedule are code, and are not in the file. */
    public static void load(Path path, Layer model, Optimizer optimizer) throws IOException {
        StateDicts.load(path, stateDict(model, optimizer), name -> false);
    }

    /** Returns the live tensors that a checkpoint holds, by their names in the file. */
    public static Map<String, Tensor> stateDict(Layer model, Optimizer optimizer) {
        Map<String, Tensor> state = new LinkedHashMap<>(model.stateDict());
        StateDicts.putAll(state, OPTIMIZER, optimizer.stateDict());
        StateDicts.putAll(state, TRAINING, model.trainingState());
        return state;
    }
}
