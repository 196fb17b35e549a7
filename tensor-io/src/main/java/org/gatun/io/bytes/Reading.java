package org.gatun.io.bytes;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Runs a parser in a scope of its own, so that neither its workspace nor a failed read stays in the caller's. */
public final class Reading {
    private Reading() {}

    /** Reads one value from an input. */
    @FunctionalInterface
    public interface Parser<T> {
        T parse(Input input) throws IOException;
    }

    /** Parses and closes {@code input}, keeping one tensor. */
    public static Tensor one(Input input, Parser<Tensor> parser) throws IOException {
        try (input;
                Scope scope = Scope.open()) {
            Tensor tensor = parser.parse(input);
            input.finish();
            return scope.keep(tensor);
        }
    }

    /** Parses and closes {@code input}, keeping named tensors in their order. */
    public static Map<String, Tensor> named(Input input, Parser<Map<String, Tensor>> parser) throws IOException {
        try (input;
                Scope scope = Scope.open()) {
            Map<String, Tensor> tensors = new LinkedHashMap<>(parser.parse(input));
            input.finish();
            for (Map.Entry<String, Tensor> entry : tensors.entrySet()) {
                entry.setValue(scope.keep(entry.getValue()));
            }
            return Collections.unmodifiableMap(tensors);
        }
    }
}
