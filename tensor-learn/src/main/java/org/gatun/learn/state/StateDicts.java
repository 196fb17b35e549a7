package org.gatun.learn.state;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.gatun.io.Safetensors;
import org.gatun.learn.checks.Require;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Saves and restores maps of live, named tensors. A restore checks everything before it writes anything. */
public final class StateDicts {
    private static final int FAULTS_SHOWN = 6;

    private StateDicts() {}

    /** Adds every entry of {@code source} to {@code target} as {@code prefix.name}. */
    public static <T> void putAll(Map<String, T> target, String prefix, Map<String, T> source) {
        source.forEach((name, value) -> {
            if (target.putIfAbsent(prefix + "." + name, value) != null) {
                throw new IllegalArgumentException(
                        "stateDict: two tensors are named " + prefix + "." + name + "; rename a layer or parameter");
            }
        });
    }

    /** Writes a safetensors file, unless that would replace it with state that {@link #load} refuses. */
    public static void save(Path path, Map<String, Tensor> state) throws IOException {
        state.forEach((name, tensor) -> {
            if (!Require.isFinite(tensor)) {
                throw new IllegalArgumentException(
                        "save: " + name + " holds NaN or infinity; go back to an earlier checkpoint");
            }
        });
        // Python's model loaders take this entry to mean that the layouts are PyTorch's.
        Safetensors.write(path, state, Map.of("format", "pt"));
    }

    /** Fills {@code state} from a safetensors file, which may hold other names only if they are {@code optional}. */
    public static void load(Path path, Map<String, Tensor> state, Predicate<String> optional) throws IOException {
        try (var _ = Scope.open()) {
            Safetensors.Contents file = Safetensors.readWithMetadata(path);
            Map<String, Tensor> stored = new LinkedHashMap<>(file.tensors());
            // safetensors' save_model stores a tied weight once, and maps its other names to that one in the metadata.
            file.metadata().forEach((alias, name) -> {
                Tensor target = state.get(alias);
                Tensor tensor = file.tensors().get(name);
                if (target != null
                        && tensor != null
                        && !TiedWeights.isFilledBy(target, state, file.tensors().keySet())) {
                    stored.putIfAbsent(alias, tensor);
                }
            });
            stored.keySet().removeIf(name -> optional.test(name) && !state.containsKey(name));
            restore("load " + path, state, stored);
        }
    }

    /**
     * Copies each tensor of {@code source} into its namesake in {@code state}, converting between float types. A weight
     * that has several names needs only one of them.
     */
    public static void restore(String operation, Map<String, Tensor> state, Map<String, Tensor> source) {
        try (var _ = Scope.open()) {
            List<String> faults = new ArrayList<>();
            Map<String, Tensor> staged = new LinkedHashMap<>();
            state.forEach((name, target) -> {
                Tensor given = source.get(name);
                if (given == null) {
                    if (!TiedWeights.isFilledBy(target, state, source.keySet())) {
                        faults.add(name + " is missing");
                    }
                } else if (!fits(given, target)) {
                    faults.add("%s is %s %s, not %s %s"
                            .formatted(name, given.dtype(), given.shape(), target.dtype(), target.shape()));
                } else {
                    Tensor copy = given.astype(target.dtype());
                    staged.put(name, copy);
                    checkValues(name, copy, target, faults);
                }
            });
            faults.addAll(TiedWeights.conflicts(state, staged));
            source.keySet().stream()
                    .filter(name -> !state.containsKey(name))
                    .forEach(name -> faults.add(name + " is not expected"));
            if (!faults.isEmpty()) {
                throw new IllegalArgumentException(operation + ": the state does not fit: " + summary(faults)
                        + "; nothing was changed, so build the model and optimiser as they were when it was saved");
            }
            staged.forEach(
                    (name, copy) -> Objects.requireNonNull(state.get(name)).copyFrom(copy));
        }
    }

    private static boolean fits(Tensor given, Tensor target) {
        return given.shape().equals(target.shape())
                && (given.dtype() == target.dtype()
                        || (given.dtype().isFloating() && target.dtype().isFloating()));
    }

    private static void checkValues(String name, Tensor values, Tensor target, List<String> faults) {
        if (target.isReadOnly()) {
            faults.add(name + " is read-only in the model");
        } else if (!Require.isFinite(values)) {
            faults.add(name + " holds NaN or infinity as " + values.dtype());
        } else if (values.ndim() == 0 && values.dtype().isInteger() && values.getLong() < 0) {
            faults.add(name + " is a negative count");
        }
    }

    private static String summary(List<String> faults) {
        String shown = String.join(", ", faults.subList(0, Math.min(FAULTS_SHOWN, faults.size())));
        return faults.size() > FAULTS_SHOWN ? shown + " and " + (faults.size() - FAULTS_SHOWN) + " more" : shown;
    }
}
