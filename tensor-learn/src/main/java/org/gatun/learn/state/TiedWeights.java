package org.gatun.learn.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gatun.tensor.Tensor;

/** Finds the names in a model's state that stand for the same memory. */
final class TiedWeights {
    private TiedWeights() {}

    /** Says whether writing the {@code given} tensors of {@code state} writes every element of {@code target}. */
    static boolean isFilledBy(Tensor target, Map<String, Tensor> state, Set<String> given) {
        return state.entrySet().stream()
                .anyMatch(other -> given.contains(other.getKey()) && contains(other.getValue(), target));
    }

    /** Describes each weight that {@code values} gives differently under two of its names. */
    static List<String> conflicts(Map<String, Tensor> state, Map<String, Tensor> values) {
        List<String> conflicts = new ArrayList<>();
        Map<String, List<String>> namesByLayout = new HashMap<>();
        values.forEach((name, value) -> {
            Tensor target = Objects.requireNonNull(state.get(name));
            List<String> earlier = namesByLayout.computeIfAbsent(layout(target), _ -> new ArrayList<>());
            for (String other : earlier) {
                if (target.sharesMemoryWith(Objects.requireNonNull(state.get(other)))
                        && value.notEqual(Objects.requireNonNull(values.get(other)))
                                .any()
                                .getBoolean()) {
                    conflicts.add(other + " and " + name + " differ but are one weight in the model");
                }
            }
            earlier.add(name);
        });
        return conflicts;
    }

    private static boolean contains(Tensor whole, Tensor part) {
        if (whole.dtype() != part.dtype() || !whole.sharesMemoryWith(part)) {
            return false;
        }
        boolean gapless = end(whole, 1) - end(whole, -1) + 1 == whole.size();
        return layout(whole).equals(layout(part))
                || (gapless && end(whole, -1) <= end(part, -1) && end(part, 1) <= end(whole, 1));
    }

    /** Returns the offset of the lowest element for a direction of -1, and of the highest for 1. */
    private static long end(Tensor view, int direction) {
        long offset = view.offset();
        long[] strides = view.strides();
        for (int axis = 0; axis < strides.length; axis++) {
            offset += Long.signum(strides[axis]) == direction ? strides[axis] * (view.size(axis) - 1) : 0;
        }
        return offset;
    }

    private static String layout(Tensor view) {
        return view.dtype() + " " + view.shape() + Arrays.toString(view.strides()) + view.offset();
    }
}
