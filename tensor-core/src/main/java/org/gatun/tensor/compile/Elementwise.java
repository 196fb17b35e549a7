package org.gatun.tensor.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.loop.Evaluation;
import org.gatun.tensor.compile.loop.Graph;
import org.gatun.tensor.compile.loop.Program;
import org.gatun.tensor.compile.loop.SequenceLoop;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.jspecify.annotations.Nullable;

/**
 * A call of an elementwise function, which is a formula of one step. Its Java scalars are part of the operation.
 *
 * @param given the operands as they were given; the tensors among them only mark their places
 * @param writes whether a further, last operand is the destination
 */
public record Elementwise(ElementFunction function, Object[] given, boolean writes) implements Op.Planned {
    /** For each function, a graph for each pattern of tensors, longs and doubles among its operands. */
    private static final Map<ElementFunction, @Nullable Graph[]> GRAPHS = new ConcurrentHashMap<>();

    private static final Map<List<Object>, Trace> DERIVATIVES = new ConcurrentHashMap<>();

    /** Returns the result in a new tensor. Operands are tensors, {@code Long}s and {@code Double}s. */
    public static Tensor apply(ElementFunction function, Object... operands) {
        return Engine.apply(new Elementwise(function, operands, false), tensors(operands, 0));
    }

    /** Writes the result into {@code out} and returns that. */
    public static Tensor into(Tensor out, ElementFunction function, Object... operands) {
        Tensor[] x = tensors(operands, 1);
        x[x.length - 1] = out;
        return Engine.apply(new Elementwise(function, operands, true), x);
    }

    /** Reduces the result without storing it. */
    public static Tensor reduce(
            String label, Reduction reduction, Axes axes, ElementFunction function, Object... operands) {
        Elementwise term = new Elementwise(function, operands, false);
        return Engine.apply(
                new Reduce(label, reduction, Objects.requireNonNull(axes, "axes"), term), tensors(operands, 0));
    }

    /**
     * Fills a new tensor with a function of each element's number, and returns it. The function gets a value of the tensor's
     * dtype, which it must not use, then what {@link #number} takes, and then the scalars.
     */
    public static Tensor generate(Tensor blank, ElementFunction function, Number... scalars) {
        Object[] given = new Object[2 + scalars.length];
        given[0] = blank;
        given[1] = 0L;
        System.arraycopy(scalars, 0, given, 2, scalars.length);
        Elementwise call = new Elementwise(function, given, false);
        StridedTensor[] out = {StridedTensor.of(blank)};
        long[] bits = call.scalars(out);
        SequenceLoop.run(call.graph().program(out, bits, null, null), bits, out[0]);
        return blank;
    }

    /** Returns the number of the element that is being {@linkplain #generate generated}. */
    public static Node number(Value[] args) {
        return args[1].node.add(args[1].node.builder().position().to(Kind.I64));
    }

    private static Tensor[] tensors(Object[] operands, int spare) {
        int count = 0;
        for (Object operand : operands) {
            count += operand instanceof Number ? 0 : 1;
        }
        Tensor[] tensors = new Tensor[count + spare];
        count = 0;
        for (Object operand : operands) {
            if (!(operand instanceof Number)) {
                tensors[count++] = (Tensor) operand;
            }
        }
        return tensors;
    }

    @Override
    public String label() {
        return function.label();
    }

    @Override
    public TensorType check(Tensor[] x) {
        StridedTensor[] inputs = inputs(x);
        DType dtype = isText(inputs)
                ? function.textType()
                : graph().program(inputs, scalars(inputs), null, null).resultType();
        long[] shape = Evaluation.resultLayout(graph(), inputs).shape();
        if (!writes) {
            return new TensorType(dtype, shape);
        }
        StridedTensor out = StridedTensor.describing(x[x.length - 1]);
        Program.requireSameKind(label(), dtype, out.dtype());
        Evaluation.requireFit(graph(), inputs, out);
        return TensorType.of(out);
    }

    @Override
    public Tensor evaluate(Tensor[] x) {
        StridedTensor[] inputs = inputs(x);
        if (!writes) {
            return isText(inputs)
                    ? function.applyToText(operands(x))
                    : Evaluation.compute(graph(), inputs, scalars(inputs));
        }
        StridedTensor out = StridedTensor.of(x[x.length - 1]);
        if (isText(inputs)) {
            Program.requireSameKind(label(), function.textType(), out.dtype());
            try (Scope _ = Scope.open()) {
                return out.copyFrom(function.applyToText(operands(x)));
            }
        }
        Evaluation.computeInto(graph(), inputs, scalars(inputs), out);
        return out;
    }

    /** Fuses the function's derivative, a formula of the gradient, the result and the operands. */
    @Override
    public @Nullable Pullback pullback(int operand, Tensor[] x, Tensor y) {
        if (writes || x.length < given.length || !function.isDifferentiable(operand)) {
            return null;
        }
        Trace rule = DERIVATIVES.computeIfAbsent(
                List.of(function, operand),
                _ -> new Trace(
                        2 + x.length,
                        t -> function.derivative(operand, t[0], Arrays.copyOfRange(t, 2, t.length), t[1])));
        if (rule.returns(0)) {
            return new Pullback(g -> g);
        }
        Tensor[] all = new Tensor[2 + x.length];
        List<Tensor> saved = new ArrayList<>(2);
        for (int i = 1; i < all.length; i++) {
            all[i] = i == 1 ? y : x[i - 2];
            if (rule.reads(i)) {
                saved.add(all[i]);
            }
        }
        return new Pullback(
                g -> {
                    Tensor[] values = all.clone();
                    values[0] = g;
                    // Integer operands would wrap round in b - 1 and lose digits in log(a).
                    for (int i = function.typing() == Typing.CHOICE ? 3 : 2; i < all.length; i++) {
                        values[i] = all[i].dtype() != g.dtype() && rule.reads(i) ? all[i].astype(g.dtype()) : all[i];
                    }
                    return rule.apply(values, null);
                },
                saved.toArray(new Tensor[0]));
    }

    private boolean isText(StridedTensor[] inputs) {
        return function.takesText() && inputs[inputs.length - 1].dtype() == DType.STRING;
    }

    /** Returns the function's operands: the scalars, and between them these tensors. */
    Object[] operands(Tensor[] x) {
        Object[] operands = given.clone();
        for (int i = 0, next = 0; i < operands.length; i++) {
            operands[i] = given[i] instanceof Number ? given[i] : x[next++];
        }
        return operands;
    }

    StridedTensor[] inputs(Tensor[] x) {
        StridedTensor[] inputs = new StridedTensor[x.length - (writes ? 1 : 0)];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = StridedTensor.describing(x[i]);
        }
        return inputs;
    }

    long[] scalars(StridedTensor[] inputs) {
        long[] scalars = new long[given.length - inputs.length];
        int count = 0;
        for (Object operand : given) {
            if (operand instanceof Number number) {
                scalars[count++] = Graph.bitsOf(number);
            }
        }
        return scalars;
    }

    Graph graph() {
        int pattern = 0;
        int patterns = 1;
        for (Object operand : given) {
            pattern = 3 * pattern + (operand instanceof Double ? 1 : operand instanceof Long ? 2 : 0);
            patterns *= 3;
        }
        @Nullable Graph[] graphs = GRAPHS.get(function);
        if (graphs == null) {
            graphs = new Graph[patterns];
            GRAPHS.put(function, graphs);
        }
        Graph graph = graphs[pattern];
        if (graph == null) {
            // Threads that race here build equal graphs, and a graph's final fields publish it safely.
            Graph.Builder builder = new Graph.Builder();
            List<Integer> args = new ArrayList<>();
            for (Object operand : given) {
                args.add(operand instanceof Number ? builder.scalar(operand instanceof Double) : builder.tensor());
            }
            builder.apply(function, args);
            graph = builder.build(label());
            graphs[pattern] = graph;
        }
        return graph;
    }
}
