package org.gatun.tensor.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TracedTensor;
import org.jspecify.annotations.Nullable;

/** A traced lambda as a list of passes, each after those whose results it reads. */
public final class Trace {
    private final int arity;
    private final List<Pass> passes = new ArrayList<>();
    private final IdentityHashMap<Tensor, Integer> passOf = new IdentityHashMap<>();
    private final List<Tensor> arguments;
    private final Tensor result;

    /** Runs the lambda once, on stand-ins. */
    public Trace(int arity, Function<Tensor[], Tensor> lambda) {
        if (arity < 1) {
            throw new IllegalArgumentException("Formula: " + arity + " operands; a formula needs at least one");
        }
        this.arity = arity;
        Tensor[] symbols = new Tensor[arity];
        for (int i = 0; i < arity; i++) {
            symbols[i] = new Symbol(null);
        }
        this.arguments = List.of(symbols);
        this.result = Objects.requireNonNull(lambda.apply(symbols), "the formula's result");
        Deque<Pass> pending = new ArrayDeque<>();
        pending.push(new Pass(result));
        while (!pending.isEmpty()) {
            Tensor needed = firstUnplanned(pending.getFirst());
            if (needed == null) {
                passOf.put(pending.getFirst().result, passes.size());
                passes.add(pending.pop());
            } else {
                pending.push(new Pass(needed));
            }
        }
    }

    private @Nullable Tensor firstUnplanned(Pass pass) {
        for (Tensor source : pass.sources) {
            if (source instanceof Symbol traced) {
                if (traced.op == null) {
                    if (!arguments.contains(traced)) {
                        throw new IllegalArgumentException(
                                "Formula: the lambda uses an operand of another formula; pass it in as an operand");
                    }
                } else if (!passOf.containsKey(source)) {
                    return source;
                }
            }
        }
        return null;
    }

    boolean reads(int operand) {
        return passes.stream().anyMatch(pass -> pass.sources.contains(arguments.get(operand)));
    }

    boolean returns(int operand) {
        return result.equals(arguments.get(operand));
    }

    /** Evaluates the formula, into {@code out} if that is given. */
    public Tensor apply(Tensor[] operands, @Nullable Tensor out) {
        if (operands.length != arity) {
            throw new IllegalArgumentException("Formula: given " + operands.length + " operands, but its lambda takes "
                    + arity + "; give one each");
        }
        for (Tensor operand : operands) {
            if (operand instanceof TracedTensor && out == null) {
                return replay(operands);
            }
        }
        Pass last = passes.getLast();
        if (passes.size() == 1 && (out == null || !last.reduces())) {
            return finish(last, inputs(last, operands, List.of()), out);
        }
        try (Scope scope = Scope.open()) {
            List<StridedTensor> results = new ArrayList<>();
            for (Pass pass : passes.subList(0, passes.size() - 1)) {
                results.add(pass.run(inputs(pass, operands, results)));
            }
            Tensor value = finish(last, inputs(last, operands, results), out);
            return out == null ? scope.keep(value) : out;
        }
    }

    /** Applies the operations one by one, so that whatever traces the operands sees them. */
    private Tensor replay(Tensor[] operands) {
        IdentityHashMap<Tensor, Tensor> values = new IdentityHashMap<>();
        for (int i = 0; i < arity; i++) {
            values.put(arguments.get(i), operands[i]);
        }
        Deque<Tensor> pending = new ArrayDeque<>(List.of(result));
        while (!pending.isEmpty()) {
            Tensor next = pending.pop();
            if (next instanceof Symbol symbol && symbol.op instanceof Op.Single op && !values.containsKey(next)) {
                List<Tensor> inputs =
                        op instanceof Reduce ? ((Symbol) symbol.operands.getFirst()).operands : symbol.operands;
                List<Tensor> missing = inputs.stream()
                        .filter(x -> x instanceof Symbol && !values.containsKey(x))
                        .toList();
                if (missing.isEmpty()) {
                    values.put(
                            next,
                            Engine.apply(
                                    op,
                                    inputs.stream()
                                            .map(x -> values.getOrDefault(x, x))
                                            .toArray(Tensor[]::new)));
                } else {
                    pending.push(next);
                    missing.forEach(pending::push);
                }
            }
        }
        return values.getOrDefault(result, result);
    }

    private static Tensor finish(Pass last, StridedTensor[] inputs, @Nullable Tensor out) {
        if (out == null) {
            return last.run(inputs);
        }
        last.runInto(inputs, StridedTensor.of(out));
        return out;
    }

    private StridedTensor[] inputs(Pass pass, Tensor[] operands, List<StridedTensor> results) {
        StridedTensor[] inputs = new StridedTensor[pass.sources.size()];
        for (int i = 0; i < inputs.length; i++) {
            Tensor source = pass.sources.get(i);
            if (source instanceof Symbol traced) {
                source = traced.op == null
                        ? operands[arguments.indexOf(traced)]
                        : results.get(Objects.requireNonNull(passOf.get(source)));
            }
            inputs[i] = StridedTensor.of(source);
        }
        return inputs;
    }
}
