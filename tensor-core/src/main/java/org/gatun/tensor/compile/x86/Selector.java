package org.gatun.tensor.compile.x86;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/** Chooses the instructions for a stage's nodes at one place in its streams, each when it is first asked for. */
final class Selector {
    /** The place of a selector that reads one element into every lane. */
    static final int SINGLE = -1;

    private final Stage stage;
    private final Lanes lanes;
    private final StreamRegisters streams;
    private final int ahead;

    /** What computes the invariants before the loop, or null if this does. */
    private final @Nullable Selector prologue;

    private final @Nullable Operand[] values;
    private final @Nullable Operand[] kept;

    /** For each mask, a kind of the width of its lanes; null if they are all alike, so that any width will do. */
    private final @Nullable Kind[] widths;

    private final Map<Long, Operand[]> pairs = new HashMap<>();
    private Operand[] state = {};
    private Operand[] otherState = {};

    Selector(Stage stage, Lanes lanes, StreamRegisters streams, int ahead, @Nullable Selector prologue) {
        this.stage = stage;
        this.lanes = lanes;
        this.streams = streams;
        this.ahead = ahead;
        this.prologue = prologue;
        this.values = new Operand[stage.body().builder().size()];
        this.kept = new Operand[values.length];
        this.widths = new Kind[values.length];
    }

    /** Returns the values of nodes that depend on the parts of one state or two. */
    Operand[] fold(List<Node> roots, Operand[] first, Operand[] second) {
        state = first;
        otherState = second;
        Operand[] results = new Operand[roots.size()];
        for (int i = 0; i < results.length; i++) {
            results[i] = value(roots.get(i));
        }
        return results;
    }

    /** Computes everything before it stores anything, since a destination may be an operand too. */
    void store(List<Body.Store> stores) {
        for (Body.Store store : stores) {
            var _ = value(store.value());
        }
        LaneAccess access = new LaneAccess(lanes);
        for (int i = 0; i < stores.size(); i++) {
            Cell cell = stores.get(i).cell();
            Address to = streams.element(stores.get(i).slot(), cell, Math.max(ahead, 0));
            Operand value = value(stores.get(i).value());
            if (ahead == SINGLE) {
                access.storeOne(cell, to, value);
            } else if (cell.isPacked()) {
                access.store(cell, to, value);
            } else if (cell.offset > 0) {
                access.storePairs(cell.kind, to, value(stores.get(i - 1).value()), value);
            }
        }
    }

    private Operand value(Node node) {
        Operand known = values[node.id];
        if (known == null) {
            if (node.prim == Prim.CONSTANT) {
                known = lanes.bits(node.kind, node.kind == Kind.MASK ? -node.number : node.number);
            } else {
                known = prologue != null && stage.invariant().get(node.id) ? prologue.keep(node) : compute(node);
            }
            values[node.id] = known;
        }
        return known;
    }

    /** Returns an invariant on the stack, in all of a vector. */
    Operand keep(Node node) {
        Operand local = kept[node.id];
        if (local == null) {
            Operand value = value(node);
            local = Operand.at(lanes.code().local());
            lanes.block()
                    .assign(
                            local,
                            lanes.block()
                                    .op(
                                            node.kind.bytes() == Long.BYTES ? Avx.BROADCASTSD : Avx.BROADCASTSS,
                                            lanes.code().vectorBytes,
                                            value));
            kept[node.id] = local;
        }
        return local;
    }

    private Operand compute(Node node) {
        Kind kind = node.kind;
        return switch (node.prim) {
            case PARAMETER -> new LaneAccess(lanes).loadOne(Cell.I64, StreamRegisters.argument((int) node.number));
            case LOAD_ONCE -> new LaneAccess(lanes).loadOne(node.cell(), StreamRegisters.start((int) node.number));
            case LOAD -> load(node, node.cell());
            case POSITION -> position();
            case STATE -> state[(int) node.number];
            case OTHER_STATE -> otherState[(int) node.number];
            case REINTERPRET -> value(node.arg(0));
            case CONVERT -> new LaneCasts(lanes).convert(value(node.arg(0)), node.arg(0).kind, kind);
            case SELECT -> select(node);
            case FALLBACK -> unlessUnusual(node);
            case FMA -> {
                Operand factor = value(node.arg(0));
                yield lanes.block()
                        .op(
                                kind == Kind.F32 ? Avx.FMADD213PS : Avx.FMADD213PD,
                                lanes.width(kind),
                                value(node.arg(1)),
                                value(node.arg(2)),
                                factor);
            }
            case EQ, NE, LT, LE -> {
                widths[node.id] = node.arg(0).kind;
                yield new LaneArithmetic(lanes)
                        .compare(node.prim, node.arg(0).kind, value(node.arg(0)), value(node.arg(1)));
            }
            default ->
                kind == Kind.MASK
                        ? combineMasks(node)
                        : new LaneArithmetic(lanes).apply(node, value(node.arg(0)), value(node.arg(node.arity() - 1)));
        };
    }

    private Operand load(Node node, Cell cell) {
        LaneAccess access = new LaneAccess(lanes);
        Address first = streams.element((int) node.number, cell, Math.max(ahead, 0));
        if (ahead == SINGLE || cell.isPacked()) {
            return ahead == SINGLE ? access.loadOne(cell, first) : access.load(cell, first);
        }
        Operand[] parts = pairs.get(node.number);
        if (parts == null) {
            parts = access.loadPairs(cell.kind, first);
            pairs.put(node.number, parts);
        }
        return parts[cell.offset / cell.bytes];
    }

    private Operand position() {
        int[] offsets = new int[CodeWriter.ZMM / Integer.BYTES];
        for (int lane = 0; lane < offsets.length && ahead != SINGLE; lane++) {
            offsets[lane] = ahead + lane;
        }
        Operand index =
                lanes.block().op(Avx.BROADCASTSS, lanes.width(Kind.I32), Operand.at(streams.index(lanes.code())));
        return lanes.op(Avx.PADDD, Kind.I32, index, lanes.constant(offsets));
    }

    private Operand unlessUnusual(Node node) {
        Operand unusual = value(node.arg(0));
        Kind kind = Objects.requireNonNullElse(widths[node.arg(0).id], Kind.I32);
        Avx test = !lanes.isMasked() ? Avx.PTEST : kind.bytes() == Long.BYTES ? Avx.PTESTMQ : Avx.PTESTMD;
        lanes.block().leaveIfAny(test, lanes.width(kind), unusual, StreamRegisters.ELEMENTS);
        return value(node.arg(1));
    }

    private Operand select(Node node) {
        Operand mask = mask(node.arg(0), node.kind);
        if (isZero(node.arg(1)) || isZero(node.arg(2))) {
            boolean keepsFirst = isZero(node.arg(2));
            return lanes.op(keepsFirst ? Avx.PAND : Avx.PANDN, node.kind, mask, value(node.arg(keepsFirst ? 1 : 2)));
        }
        return lanes.select(node.kind, mask, value(node.arg(1)), value(node.arg(2)));
    }

    private static boolean isZero(Node node) {
        return node.prim == Prim.CONSTANT && node.number == 0;
    }

    /** Returns a mask whose lanes are as wide as a kind's. */
    private Operand mask(Node node, Kind kind) {
        Operand mask = value(node);
        Kind width = widths[node.id];
        if (width == null || width.bytes() == kind.bytes()) {
            return mask;
        }
        return kind.bytes() == Long.BYTES ? lanes.widen(mask) : lanes.narrow(mask);
    }

    private Operand combineMasks(Node node) {
        Node last = node.arg(node.arity() - 1);
        var _ = value(node.arg(0));
        var _ = value(last);
        Kind kind = Objects.requireNonNullElse(
                widths[node.arg(0).id], Objects.requireNonNullElse(widths[last.id], Kind.I32));
        widths[node.id] = kind;
        Operand a = mask(node.arg(0), kind);
        if (node.prim == Prim.NOT) {
            return lanes.not(kind, a);
        }
        Avx op = switch (node.prim) {
            case AND, MIN -> Avx.PAND;
            case OR, MAX -> Avx.POR;
            case XOR -> Avx.PXOR;
            default -> throw new IllegalStateException(node.prim + " of masks");
        };
        return lanes.op(op, kind, a, mask(last, kind));
    }
}
