package org.gatun.tensor.op.elementwise;

import java.util.function.BinaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.number.IntegerMath;

/** Builds calls of the scalar functions that have no vector form. They compute in {@code double}. */
final class ScalarCalls {
    private ScalarCalls() {}

    static Value real(Class<?> owner, String method, Value... args) {
        Node[] nodes = new Node[args.length];
        for (int i = 0; i < args.length; i++) {
            nodes[i] = args[i].node.to(Kind.F64);
        }
        Value first = args[0];
        return first.with(
                first.node.builder().call(owner, method, Kind.F64, nodes).to(first.node.kind));
    }

    /** Calls the function for doubles, and gives narrower floats, widened, to a form that vectorises. */
    static Value unlessSingle(Class<?> owner, String method, Value[] args, BinaryOperator<Node> ofSingles) {
        Value first = args[0];
        if (first.node.kind == Kind.F64) {
            return real(owner, method, args);
        }
        Node last = args[args.length - 1].node;
        return first.with(
                ofSingles.apply(first.node.to(Kind.F64), last.to(Kind.F64)).to(Kind.F32));
    }

    static Value complex(Class<?> owner, String method, Value... args) {
        NodeBuilder builder = args[0].node.builder();
        Node[] parts = new Node[2];
        for (int part = 0; part < 2; part++) {
            Node[] nodes = new Node[2 * args.length + 1];
            for (int i = 0; i < args.length; i++) {
                nodes[2 * i] = args[i].node.to(Kind.F64);
                nodes[2 * i + 1] = args[i].imag().to(Kind.F64);
            }
            nodes[2 * args.length] = builder.constant(Kind.I32, part);
            parts[part] = builder.call(owner, method, Kind.F64, nodes);
        }
        return args[0].with(parts[0], parts[1]);
    }

    /** Calls an exact function that may refuse its operands. */
    static Value integer(String method, Value... args) {
        Node[] nodes = new Node[args.length];
        for (int i = 0; i < args.length; i++) {
            nodes[i] = args[i].wide();
        }
        Value first = args[0];
        first.node.builder().markMayThrow();
        String name = first.dtype == DType.UINT64 ? method + "Unsigned" : method;
        return first.with(first.node.builder().call(IntegerMath.class, name, Kind.I64, nodes));
    }
}
