package org.gatun.tensor.compile.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.kernel.Elements;
import org.gatun.tensor.kernel.Literals;

/** Gives each step of a graph its dtype and builds its machine operations. */
final class Lowering {
    final NodeBuilder builder = new NodeBuilder();

    /** What the code assumes of the scalars. Any other values that pass these can use the same code. */
    final List<Assumption> assumptions = new ArrayList<>();

    final Value result;
    private final Graph graph;
    private final long[] scalars;
    private final Value[] values;

    sealed interface Assumption {
        boolean holds(long[] scalars);
    }

    /** A scalar lies below (-1), within (0) or above (1) the range of an integer dtype. */
    private record Lies(int scalar, DType dtype, int side) implements Assumption {
        static int test(long value, DType dtype) {
            return Literals.fits(dtype, value) ? 0 : Long.signum(value);
        }

        @Override
        public boolean holds(long[] scalars) {
            return test(scalars[scalar], dtype) == side;
        }
    }

    private record Simplifies(Graph.Step scalar, ElementFunction op, ElementFunction expected) implements Assumption {
        static ElementFunction test(Graph.Step scalar, ElementFunction op, long[] scalars) {
            long bits = scalars[scalar.number()];
            return op.withScalar(scalar.source() == Graph.Source.LONG ? (double) bits : Double.longBitsToDouble(bits));
        }

        @Override
        public boolean holds(long[] scalars) {
            return test(scalar, op, scalars).equals(expected);
        }
    }

    Lowering(Graph graph, DType[] types, long[] scalars) {
        this.graph = graph;
        this.scalars = scalars;
        this.values = new Value[graph.steps.size()];
        if (Arrays.asList(types).contains(DType.STRING)) {
            throw new IllegalArgumentException(graph.label + ": not defined for STRING; it needs numbers");
        }
        for (int i = 0; i < values.length; i++) {
            Graph.Step step = graph.steps.get(i);
            int scalarSlot = graph.tensorCount + 1 + step.number();
            values[i] = switch (step.source()) {
                case TENSOR -> Value.load(builder, step.number(), types[step.number()]);
                case LONG -> Value.of(DType.INT64, builder.parameter(scalarSlot));
                case DOUBLE ->
                    Value.of(DType.FLOAT64, builder.parameter(scalarSlot).reinterpret());
                case OP -> apply(Objects.requireNonNull(step.op()), step.args());
            };
        }
        this.result = values[values.length - 1];
    }

    private Value apply(ElementFunction op, List<Integer> args) {
        DType[] types = new DType[args.size()];
        boolean[] weak = new boolean[types.length];
        for (int i = 0; i < types.length; i++) {
            Graph.Source source = graph.steps.get(args.get(i)).source();
            types[i] = values[args.get(i)].dtype;
            weak[i] = source == Graph.Source.LONG || source == Graph.Source.DOUBLE;
        }
        DType[] resolved = op.typing().resolve(op, types, weak);
        Value[] converted = new Value[types.length];
        for (int i = 0; i < types.length; i++) {
            converted[i] = values[args.get(i)];
            int scalar = graph.steps.get(args.get(i)).number();
            int side = weak[i] && resolved[i].isInteger() ? side(scalar, resolved[i]) : 0;
            if (side == 0) {
                continue;
            }
            if (op.typing() == Typing.COMPARISON) {
                // A comparison has an answer for any number: it is made in a type that holds both.
                weak[i] = false;
                resolved = op.typing().resolve(op, types, weak);
            } else if (op.saturates(i, side)) {
                DType.IntegerInfo range = resolved[i].iinfo();
                converted[i] =
                        Value.of(DType.INT64, converted[i].node.bitsConstant(side < 0 ? range.min() : range.max()));
            } else {
                throw Elements.doesNotFit(op.label(), Long.toString(scalars[scalar]), resolved[i]);
            }
        }
        if (types.length == 2 && weak[1]) {
            Graph.Step scalar = graph.steps.get(args.get(1));
            ElementFunction simpler = Simplifies.test(scalar, op, scalars);
            assumptions.add(new Simplifies(scalar, op, simpler));
            if (!simpler.equals(op)) {
                return simpler.lower(new Value[] {values[args.getFirst()].to(resolved[0])});
            }
        }
        for (int i = 0; i < types.length; i++) {
            converted[i] = converted[i].to(resolved[i]);
        }
        return op.lower(converted);
    }

    private int side(int scalar, DType dtype) {
        int side = Lies.test(scalars[scalar], dtype);
        assumptions.add(new Lies(scalar, dtype, side));
        return side;
    }
}
