package org.gatun.tensor.emit;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gatun.tensor.ir.Body;
import org.gatun.tensor.ir.Cell;
import org.gatun.tensor.ir.Node;
import org.gatun.tensor.ir.Prim;
import org.gatun.tensor.ir.Stage;
import org.gatun.tensor.memory.Raw;

/**
 * Writes the class of one stage: a vector loop over as many elements as fill vectors, then a scalar loop over the rest.
 * Both are static methods {@code int loop(long[] args, int from, int count)} that return where they stopped.
 */
final class LoopEmitter {
    private static final ClassDesc SELF = ClassDesc.of(LoopEmitter.class.getPackageName(), "Loop");
    private static final ClassDesc LONGS = ConstantDescs.CD_long.arrayType();
    private static final MethodTypeDesc LOOP =
            MethodTypeDesc.of(ConstantDescs.CD_int, LONGS, ConstantDescs.CD_int, ConstantDescs.CD_int);
    private static final int INDEX = 1;
    private static final int COUNT = 2;

    /** A short fold runs on this many states at once, because each step waits for the one before. */
    private static final int PARALLEL_STATES = 4;

    private static final int SHORT_FOLD = 9;

    private final Stage stage;
    private final Body body;
    private final List<Node> nodes;
    private final CodeBuilder code;
    private final ScalarDialect scalar;
    private final Map<Node, Dialect.Local> invariants = new HashMap<>();

    private LoopEmitter(Stage stage, CodeBuilder code) {
        this.stage = stage;
        this.body = stage.body();
        this.nodes = body.perElement();
        this.code = code;
        this.scalar = new ScalarDialect(code, new HashMap<>(), INDEX);
    }

    static byte[] emit(Stage stage) {
        return ClassFile.of().build(SELF, type -> {
            type.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL);
            type.withInterfaceSymbols(ClassDesc.of(Kernel.class.getName()));
            for (String method : List.of(ConstantDescs.INIT_NAME, "run", "scalar", "vector")) {
                boolean isLoop = method.equals("scalar") || method.equals("vector");
                MethodTypeDesc descriptor = isLoop
                        ? LOOP
                        : method.equals("run")
                                ? MethodTypeDesc.of(ConstantDescs.CD_void, LONGS, ConstantDescs.CD_int)
                                : ConstantDescs.MTD_void;
                if (stage.vectorBits() > 0 || !method.equals("vector")) {
                    type.withMethodBody(
                            method,
                            descriptor,
                            isLoop ? ClassFile.ACC_STATIC : ClassFile.ACC_PUBLIC,
                            code -> new LoopEmitter(stage, code).method(method));
                }
            }
        });
    }

    private void method(String name) {
        switch (name) {
            case "run" -> run();
            case "scalar" -> scalarLoop();
            case "vector" -> vectorLoop();
            default ->
                code.aload(0)
                        .invokespecial(ConstantDescs.CD_Object, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void)
                        .return_();
        }
    }

    private void run() {
        int done = code.allocateLocal(TypeKind.INT);
        code.iconst_0().istore(done);
        if (stage.vectorBits() > 0) {
            Label tooShort = code.newLabel();
            code.iload(2).loadConstant(reach()).if_icmplt(tooShort);
            code.aload(1).iconst_0().iload(2).invokestatic(SELF, "vector", LOOP).istore(done);
            code.labelBinding(tooShort);
        }
        Label end = code.newLabel();
        code.iload(done).iload(2).if_icmpge(end);
        code.aload(1).iload(done).iload(2).invokestatic(SELF, "scalar", LOOP).pop();
        code.labelBinding(end).return_();
    }

    private int lanes() {
        int widest = Integer.SIZE;
        for (Node node : nodes) {
            if (!stage.invariant().get(node.id)) {
                widest = Math.max(widest, node.kind.bits());
                for (int i = 0; i < node.arity(); i++) {
                    widest = Math.max(widest, node.arg(i).kind.bits());
                }
            }
        }
        for (Body.Store store : body.stores()) {
            widest = Math.max(widest, store.value().kind.bits());
        }
        return stage.vectorBits() / widest;
    }

    private int unrolling() {
        return body.fold() == null ? 1 : stage.cost() <= SHORT_FOLD ? PARALLEL_STATES : 2;
    }

    /** Returns how many elements one turn of the vector loop may read. */
    private int reach() {
        int lanes = lanes();
        int reach = lanes;
        for (Node node : nodes) {
            if (node.prim == Prim.LOAD) {
                reach = Math.max(reach, VectorDialect.reach(node.cell(), lanes));
            }
        }
        return (unrolling() - 1) * lanes + reach;
    }

    /** Reads the addresses and computes the invariant nodes. */
    private void prologue() {
        for (Node node : nodes) {
            if (node.prim == Prim.LOAD || node.prim == Prim.LOAD_ONCE) {
                readAddress((int) node.number);
            }
        }
        for (Body.Store store : body.stores()) {
            readAddress(store.slot());
        }
        List<Node> roots = new ArrayList<>(nodes);
        Body.Fold fold = body.fold();
        if (fold != null) {
            for (int part = 0; part < fold.next().size(); part++) {
                readAddress(fold.firstSlot() + part);
            }
            roots.addAll(fold.identity());
            roots.addAll(fold.merged());
        }
        for (Node node : body.needed(roots)) {
            if (stage.invariant().get(node.id)) {
                scalar.evaluate(List.of(node), invariants, 0);
            }
        }
    }

    private void readAddress(int slot) {
        if (!scalar.addresses.containsKey(slot)) {
            int local = code.allocateLocal(TypeKind.LONG);
            code.aload(0)
                    .loadConstant(slot)
                    .laload()
                    .loadConstant(Raw.ADDRESS_MASK)
                    .land()
                    .lstore(local);
            scalar.addresses.put(slot, local);
        }
    }

    private void scalarLoop() {
        prologue();
        Body.Fold fold = body.fold();
        List<List<Dialect.Local>> states = fold == null ? List.of(List.of()) : List.of(loadState(fold));
        // A start that is known not to be negative lets the JIT drop the bounds checks.
        code.iload(INDEX).loadConstant(Integer.MAX_VALUE).iand().istore(INDEX);
        loop(scalar, invariants, states, 1);
        if (fold != null) {
            storeState(fold, states.getFirst());
        }
        code.iload(COUNT).ireturn();
    }

    private void vectorLoop() {
        prologue();
        int lanes = lanes();
        VectorDialect vector = new VectorDialect(scalar, lanes);
        Map<Node, Dialect.Local> broadcasts = broadcastInvariants(vector);
        Body.Fold fold = body.fold();
        List<List<Dialect.Local>> states = new ArrayList<>();
        for (int copy = 0; copy < unrolling(); copy++) {
            List<Dialect.Local> state = new ArrayList<>();
            for (Node identity : fold == null ? List.<Node>of() : fold.identity()) {
                state.add(vector.broadcast(Dialect.valueOf(identity, invariants)));
            }
            states.add(state);
        }
        code.iconst_0().istore(INDEX).iinc(COUNT, 1 - reach());
        loop(vector, broadcasts, states, lanes);
        if (fold != null) {
            List<Dialect.Local> all = states.getFirst();
            for (List<Dialect.Local> state : states.subList(1, states.size())) {
                all = merge(vector, broadcasts, fold, all, state);
            }
            List<Dialect.Local> total = loadState(fold);
            for (int lane = 0; lane < lanes; lane++) {
                List<Dialect.Local> one = new ArrayList<>();
                for (Dialect.Local part : all) {
                    one.add(vector.lane(part, lane));
                }
                total = merge(scalar, invariants, fold, total, one);
            }
            storeState(fold, total);
        }
        code.iload(INDEX).ireturn();
    }

    /** Broadcasts the invariants that the loop uses. The others keep their scalar local, which marks them as done. */
    private Map<Node, Dialect.Local> broadcastInvariants(VectorDialect vector) {
        List<Node> roots = new ArrayList<>(nodes);
        Body.Fold fold = body.fold();
        if (fold != null) {
            roots.addAll(fold.merged());
        }
        List<Node> all = body.needed(roots);
        BitSet used = new BitSet();
        for (Node node : all) {
            for (int i = 0; i < node.arity() && !stage.invariant().get(node.id); i++) {
                used.set(node.arg(i).id);
            }
        }
        for (Body.Store store : body.stores()) {
            used.set(store.value().id);
        }
        Map<Node, Dialect.Local> values = new HashMap<>(invariants);
        for (Node node : all) {
            if (used.get(node.id) && stage.invariant().get(node.id)) {
                values.put(node, vector.broadcast(Dialect.valueOf(node, invariants)));
            }
        }
        return values;
    }

    private void loop(Dialect dialect, Map<Node, Dialect.Local> known, List<List<Dialect.Local>> states, int lanes) {
        Body.Fold fold = body.fold();
        Label top = code.newBoundLabel();
        Label end = code.newLabel();
        code.iload(INDEX).iload(COUNT).if_icmpge(end);
        for (int copy = 0; copy < states.size(); copy++) {
            List<Dialect.Local> state = states.get(copy);
            Map<Node, Dialect.Local> values = new HashMap<>(known);
            bind(nodes, Prim.STATE, state, values);
            dialect.evaluate(nodes, values, copy * lanes);
            for (Body.Store store : body.stores()) {
                dialect.store(store, Dialect.valueOf(store.value(), values));
            }
            for (int part = 0; fold != null && part < state.size(); part++) {
                dialect.push(Dialect.valueOf(fold.next().get(part), values));
                dialect.assign(state.get(part));
            }
        }
        code.iinc(INDEX, states.size() * lanes).goto_(top).labelBinding(end);
    }

    private static void bind(List<Node> among, Prim leaf, List<Dialect.Local> state, Map<Node, Dialect.Local> values) {
        for (Node node : among) {
            if (node.prim == leaf) {
                values.put(node, state.get((int) node.number));
            }
        }
    }

    private List<Dialect.Local> merge(
            Dialect dialect,
            Map<Node, Dialect.Local> known,
            Body.Fold fold,
            List<Dialect.Local> a,
            List<Dialect.Local> b) {
        List<Node> steps = body.needed(fold.merged());
        Map<Node, Dialect.Local> values = new HashMap<>(known);
        bind(steps, Prim.STATE, a, values);
        bind(steps, Prim.OTHER_STATE, b, values);
        dialect.evaluate(steps, values, 0);
        List<Dialect.Local> merged = new ArrayList<>();
        for (Node part : fold.merged()) {
            merged.add(Dialect.valueOf(part, values));
        }
        return merged;
    }

    private List<Dialect.Local> loadState(Body.Fold fold) {
        List<Dialect.Local> state = new ArrayList<>();
        for (Node part : fold.identity()) {
            scalar.loadOnce(fold.firstSlot() + state.size(), Cell.of(part.kind));
            state.add(scalar.save(part.kind, part.kind));
        }
        return state;
    }

    private void storeState(Body.Fold fold, List<Dialect.Local> state) {
        for (int part = 0; part < state.size(); part++) {
            scalar.storeOnce(fold.firstSlot() + part, state.get(part));
        }
    }
}
