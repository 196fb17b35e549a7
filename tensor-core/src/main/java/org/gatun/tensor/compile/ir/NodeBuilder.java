package org.gatun.tensor.compile.ir;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Makes the nodes of one loop body. Asking twice for the same operation on the same arguments gives the same node. */
public final class NodeBuilder {
    private final Map<String, Node> known = new HashMap<>();
    private Node[] nodes = new Node[32];
    private int size;
    private boolean mayThrow;

    /** Creates an empty builder. */
    public NodeBuilder() {}

    Node node(Prim prim, Kind kind, long number, String name, Node... args) {
        // Characters stand for numbers: the JVM has compiled its code for strings long before this.
        char[] text = new char[6 + 2 * args.length];
        text[0] = (char) (prim.ordinal() << 8 | kind.ordinal());
        text[1] = (char) (args.length << 8 | name.length());
        for (int i = 0; i < 4; i++) {
            text[2 + i] = (char) (number >> (16 * i));
        }
        for (int i = 0; i < args.length; i++) {
            text[6 + 2 * i] = (char) args[i].id;
            text[7 + 2 * i] = (char) (args[i].id >> 16);
        }
        String key = new String(text).concat(name);
        Node node = known.get(key);
        if (node == null) {
            node = new Node(this, key, prim, kind, number, name, args);
            nodes = size == nodes.length ? Arrays.copyOf(nodes, 2 * size) : nodes;
            nodes[size++] = node;
            known.put(key, node);
        }
        return node;
    }

    /** Returns a new array of all the nodes. */
    Node[] nodes() {
        return Arrays.copyOf(nodes, size);
    }

    /** Returns how many nodes there are, which is more than any one's id. */
    public int size() {
        return size;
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

    /** Returns the number of the current element in its run. */
    public Node position() {
        return node(Prim.POSITION, Kind.I32, 0, "");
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
