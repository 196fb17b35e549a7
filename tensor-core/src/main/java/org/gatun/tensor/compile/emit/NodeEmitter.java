package org.gatun.tensor.compile.emit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.kernel.Raw;

/** Writes the bytecode of a stage's nodes, as scalars or as vectors. Each value lives in a local variable. */
abstract sealed class NodeEmitter permits ScalarEmitter, VectorEmitter {
    static final ClassDesc RAW = ClassDesc.of(Raw.class.getName());
    static final ClassDesc SEGMENT = ClassDesc.of("java.lang.foreign.MemorySegment");

    final CodeBuilder code;

    /** The local that holds each stream's address, by slot. */
    final Map<Integer, Integer> addresses;

    /** The local that holds the loop's index. */
    final int index;

    NodeEmitter(CodeBuilder code, Map<Integer, Integer> addresses, int index) {
        this.code = code;
        this.addresses = addresses;
        this.index = index;
    }

    /** A value in a local variable. A vector mask also has the kind of the lanes that it was made from. */
    record Local(int slot, Kind kind, Kind lanes) {}

    abstract TypeKind typeKind(Kind kind);

    /** Leaves a node's value on the stack and returns the kind of its lanes. */
    abstract Kind compute(Node node, Local[] args, int ahead);

    abstract void store(Body.Store store, Local value);

    /** Computes, for the element {@code ahead} of the index, those of the nodes that have no value yet. */
    void evaluate(List<Node> nodes, Map<Node, Local> values, int ahead) {
        for (Node node : nodes) {
            if (!values.containsKey(node)) {
                Local[] args = new Local[node.arity()];
                for (int i = 0; i < args.length; i++) {
                    args[i] = valueOf(node.arg(i), values);
                }
                values.put(node, save(node.kind, compute(node, args, ahead)));
            }
        }
    }

    static Local valueOf(Node node, Map<Node, Local> values) {
        return Objects.requireNonNull(values.get(node));
    }

    /** Moves the top of the stack into a new local. */
    Local save(Kind kind, Kind lanes) {
        Local local = new Local(code.allocateLocal(typeKind(kind)), kind, lanes);
        assign(local);
        return local;
    }

    void assign(Local local) {
        code.storeLocal(typeKind(local.kind), local.slot);
    }

    void push(Local local) {
        code.loadLocal(typeKind(local.kind), local.slot);
    }

    void pushAll() {
        code.getstatic(RAW, "ALL", SEGMENT);
    }

    void pushAddress(int slot, Cell cell) {
        code.lload(Objects.requireNonNull(addresses.get(slot)));
        if (cell.offset != 0) {
            code.loadConstant((long) cell.offset).ladd();
        }
    }

    /** Pushes the address of the element {@code ahead} of the index. */
    void pushElementAddress(int slot, Cell cell, int ahead) {
        pushAddress(slot, cell);
        code.iload(index).i2l().loadConstant((long) cell.stride).lmul().ladd();
        if (ahead != 0) {
            code.loadConstant((long) ahead * cell.stride).ladd();
        }
    }
}
