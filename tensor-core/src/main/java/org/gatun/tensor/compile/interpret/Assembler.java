package org.gatun.tensor.compile.interpret;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.gatun.tensor.compile.emit.Routines;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.jspecify.annotations.Nullable;

/** Turns a stage's nodes into instructions. A register is used again after its last reader, so that few are in cache. */
final class Assembler {
    private static final int NONE = -1;

    private final Stage stage;
    private final int[] registerOf;
    private final BitSet taken = new BitSet();
    private final BitSet used = new BitSet();

    /** The registers of invariants and states, which are never given up. */
    private final BitSet lasting = new BitSet();

    /** The invariants that the loop reads as whole tiles. */
    private final BitSet spread = new BitSet();

    private final List<Instruction> once = new ArrayList<>();
    private final List<Instruction> steps = new ArrayList<>();

    Assembler(Stage stage) {
        this.stage = stage;
        this.registerOf = new int[stage.body().builder().size()];
        Arrays.fill(registerOf, NONE);
    }

    /** Returns whether there is a primitive for each node. */
    static boolean hasPrimitives(Stage stage) {
        for (Node node : stage.body().perElement()) {
            boolean shiftsByTile = isShift(node) && !stage.invariant().get(node.arg(1).id);
            if (node.prim == Prim.CALL
                    || node.prim == Prim.FALLBACK
                    || shiftsByTile
                    || (node.prim == Prim.DIV && !node.kind.isFloat())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isShift(Node node) {
        return node.prim == Prim.SHL || node.prim == Prim.SHR || node.prim == Prim.USHR;
    }

    /** Returns the instructions added since the last call, other than those for invariants. */
    Instruction[] takeSteps() {
        Instruction[] added = steps.toArray(new Instruction[0]);
        steps.clear();
        return added;
    }

    /** Returns the instructions that compute the invariants, in element 0 of their registers. */
    Instruction[] invariants() {
        return once.toArray(new Instruction[0]);
    }

    int[] spreadRegisters() {
        return members(spread);
    }

    int[] usedRegisters() {
        return members(used);
    }

    private static int[] members(BitSet set) {
        int[] members = new int[set.cardinality()];
        for (int i = 0, next = -1; i < members.length; i++) {
            next = set.nextSetBit(next + 1);
            members[i] = next;
        }
        return members;
    }

    /** Returns a register that nothing else uses, in the loop or before it. */
    int reserve(Cell type) {
        int register = firstClear(used, type);
        lasting.set(register);
        return register;
    }

    private int take(Cell type) {
        return firstClear(taken, type);
    }

    private int firstClear(BitSet among, Cell type) {
        int index = 0;
        while (among.get(Registers.number(type, index))) {
            index++;
        }
        int register = Registers.number(type, index);
        taken.set(register);
        used.set(register);
        return register;
    }

    private void free(int register) {
        taken.set(register, lasting.get(register));
    }

    /** Says that the state's parts, or the other state's, are in these registers. */
    void bind(Prim leaf, List<Node> roots, int[] registers) {
        for (Node node : stage.body().needed(roots)) {
            if (node.prim == leaf) {
                registerOf[node.id] = registers[(int) node.number];
            }
        }
    }

    /** Adds the steps that compute the roots, one primitive for each node, and returns their registers. */
    int[] compute(List<Node> roots) {
        List<Node> nodes = stage.body().needed(roots);
        int[] lastReader = new int[registerOf.length];
        for (Node node : nodes) {
            for (int i = 0; i < node.arity(); i++) {
                lastReader[node.arg(i).id] = node.id;
            }
        }
        for (Node root : roots) {
            lastReader[root.id] = NONE;
        }
        for (Node node : nodes) {
            define(node);
            for (int i = 0; i < node.arity(); i++) {
                Node arg = node.arg(i);
                if (!isInvariant(node) && !(isShift(node) && i == 1)) {
                    readAsTile(arg);
                }
                if (lastReader[arg.id] == node.id) {
                    forget(arg);
                }
            }
        }
        int[] registers = new int[roots.size()];
        for (int i = 0; i < registers.length; i++) {
            readAsTile(roots.get(i));
            registers[i] = registerOf[roots.get(i).id];
        }
        for (Node root : roots) {
            // The caller has the value, and a later computation makes it anew.
            if (registerOf[root.id] != NONE && !lasting.get(registerOf[root.id])) {
                registerOf[root.id] = NONE;
            }
        }
        return registers;
    }

    /** Adds one emitted loop that computes the roots, into the given registers or new ones, and returns those. */
    int[] computeFused(List<Node> roots, int @Nullable [] into) {
        List<Node> inputs = new ArrayList<>();
        for (Node node : stage.body().needed(roots)) {
            if (node.arity() == 0 && node.prim != Prim.CONSTANT) {
                define(node);
                inputs.add(node);
            }
        }
        int[] at = new int[inputs.size() + roots.size()];
        for (int i = 0; i < inputs.size(); i++) {
            at[i] = registerOf[inputs.get(i).id];
        }
        for (int i = 0; i < roots.size(); i++) {
            at[inputs.size() + i] = into != null ? into[i] : take(Cell.of(roots.get(i).kind));
        }
        steps.add(Instruction.apply(new Primitive(Routines.fused(stage, inputs, roots)), at));
        return Arrays.copyOfRange(at, inputs.size(), at.length);
    }

    private boolean isInvariant(Node node) {
        return stage.invariant().get(node.id);
    }

    private void readAsTile(Node node) {
        if (isInvariant(node)) {
            spread.set(registerOf[node.id]);
        }
    }

    private void forget(Node node) {
        int register = registerOf[node.id];
        if (register != NONE && !lasting.get(register)) {
            free(register);
            registerOf[node.id] = NONE;
        }
    }

    private void define(Node node) {
        if (registerOf[node.id] != NONE) {
            return;
        }
        List<Instruction> list = isInvariant(node) ? once : steps;
        int out = isInvariant(node) ? reserve(Cell.of(node.kind)) : take(Cell.of(node.kind));
        registerOf[node.id] = out;
        switch (node.prim) {
            case CONSTANT -> list.add(Instruction.of(Instruction.Action.CONSTANT, node.number, 0, out));
            case PARAMETER -> list.add(Instruction.of(Instruction.Action.PARAMETER, node.number, 0, out));
            case POSITION -> list.add(Instruction.of(Instruction.Action.POSITION, 0, 0, out));
            case LOAD, LOAD_ONCE -> load(list, node.number, node.cell(), out);
            case REINTERPRET ->
                list.add(
                        Instruction.of(Instruction.Action.COPY, 0, node.kind.bytes(), out, registerOf[node.arg(0).id]));
            default -> operate(list, node, out);
        }
    }

    private void operate(List<Instruction> list, Node node, int out) {
        int[] at = new int[4];
        at[0] = out;
        for (int i = 0; i < 3; i++) {
            at[i + 1] = registerOf[node.arg(Math.min(i, node.arity() - 1)).id];
        }
        Kind kind = Cell.of(node.arg(node.arity() - 1).kind).kind;
        boolean reversed = node.prim == Prim.LE && kind == Kind.I32;
        if (reversed) {
            at = new int[] {out, at[2], at[1], at[1]};
        }
        Prim prim = reversed ? Prim.LT : node.prim == Prim.NE ? Prim.EQ : node.prim;
        list.add(Instruction.apply(Objects.requireNonNull(Primitive.of(prim, kind, node.kind)), at));
        if (prim != node.prim) {
            list.add(Instruction.apply(
                    Objects.requireNonNull(Primitive.of(Prim.NOT, Kind.I32, Kind.I32)), out, out, out, out));
        }
    }

    private static boolean needsUnpacking(Cell cell) {
        return cell != Cell.of(cell.kind);
    }

    /** Returns the type of the register that holds a stream's tile as it lies in memory. */
    private static Cell staging(Cell cell) {
        return cell.isPacked() ? cell : Cell.of(cell.kind);
    }

    private void load(List<Instruction> list, long slot, Cell cell, int out) {
        if (!needsUnpacking(cell)) {
            list.add(Instruction.of(Instruction.Action.LOAD, slot, cell.stride, out));
            return;
        }
        int staged = take(staging(cell));
        list.add(Instruction.of(Instruction.Action.LOAD, slot, cell.stride, staged));
        list.add(Instruction.apply(Primitive.of(cell, false), out, staged));
        free(staged);
    }

    /** Adds the steps that write registers to the stores' streams. A complex number's parts follow one another. */
    void store(List<Body.Store> stores, int[] values) {
        int staged = NONE;
        for (int i = 0; i < values.length; i++) {
            Cell cell = stores.get(i).cell();
            if (needsUnpacking(cell)) {
                staged = cell.offset == 0 ? take(staging(cell)) : staged;
                steps.add(Instruction.apply(Primitive.of(cell, true), staged, values[i]));
            }
            if (cell.offset + cell.bytes == cell.stride) {
                int from = needsUnpacking(cell) ? staged : values[i];
                steps.add(Instruction.of(Instruction.Action.STORE, stores.get(i).slot(), cell.stride, from));
            }
        }
    }
}
