package org.gatun.tensor.compile.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the nodes of one loop body. Asking twice for the same operation on the same arguments gives the same node. */
public final class NodeBuilder {
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Node> known = new HashMap<>();
    private boolean mayThrow;

    /** Creates an empty builder. */
    public NodeBuilder() {}

    Node node(Prim prim, Kind kind, long number, String name, Node... args) {
        StringBuilder text = new StringBuilder();
        text.append(prim).append(' ').append(kind).append(' ').append(number).append(name);
        for (Node arg : args) {
            text.append(' ').append(arg.id);
        }
        String key = text.toString();
        Node node = known.get(key);
        if (node == null) {
            node = new Node(this, nodes.size(), prim, kind, number, name, args);
            nodes.add(node);
            known.put(key, node);
        }
        return node;
    }

    List<Node> nodes() {
        return nodes;
    }

    /** Returns how many nodes there are, which is more than any one's id. */
    public int size() {
        return nodes.size();
    }

    public Node constant(Kind kind, double value) {
        return switch (kind) {
            case F32 -> bits(kind, Float.floatToRawIntBits((float) value));
            case F64 -> bits(kind, Double.doubleToRawLongBits(value));
            case I32, I64, MASK -> bits(kind, (long) value);
        };
    }

    Node bits(Kind kind, long bits) {
        return node(Prim.CONSTANT, kind, kind.bytes() == 8 ? bits : (int) bits, "");
    }

    public Node parameter(int slot) {
        return node(Prim.PARAMETER, Kind.I64, slot, "");
    }

    public Node load(int slot, Cell cell) {
        return node(Prim.LOAD, cell.kind, slot, cell.name());
    }

    public Node state(int part, Kind kind) {
        return node(Prim.STATE, kind, part, "");
    }

    public Node otherState(int part, Kind kind) {
        return node(Prim.OTHER_STATE, kind, part, "");
    }

    /** Calls a public static method whose parameter types are the arguments' kinds. */
    public Node call(Class<?> owner, String method, Kind result, Node... args) {
        return node(Prim.CALL, result, 0, owner.getName() + "#" + method, args);
    }

    /** Records that the body can fail on some elements, so that no caller's destination is written directly. */
    public void markMayThrow() {
        mayThrow = true;
    }

    public boolean mayThrow() {
        return mayThrow;
    }
}
