package org.gatun.tensor.compile.x86;

import java.util.List;
import java.util.Objects;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.machine.x86.Avx;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Operand;
import org.jspecify.annotations.Nullable;

/**
 * A stage on narrow integers, in lanes of their own width rather than of 32 bits. A lane holds the low bits of a value,
 * which is all that sums and products need. A comparison must know that the value is that lane extended by its sign, or
 * by zeros.
 */
final class NarrowForm {
    /** The vectors that a turn of a fold reads. */
    static final int FOLDED = 2;

    // What is known of a node: that its low bits can be computed, and how they extend to the whole value.
    private static final int LOW = 1;
    private static final int SIGNED = 2;
    private static final int UNSIGNED = 4;
    private static final int ALL = LOW | SIGNED | UNSIGNED;

    final Stage stage;

    /** The size of a lane. */
    final int bytes;

    private final int[] known;

    private NarrowForm(Stage stage, List<Node> nodes) {
        this.stage = stage;
        this.known = new int[stage.body().builder().size()];
        int widest = 1;
        for (Node node : nodes) {
            widest = Math.max(widest, node.prim == Prim.LOAD ? node.cell().bytes : 1);
        }
        for (Body.Store store : stage.body().stores()) {
            widest = Math.max(widest, store.cell().bytes);
        }
        this.bytes = widest;
        for (Node node : bytes < Integer.BYTES ? nodes : List.<Node>of()) {
            boolean fits = node.kind == Kind.I32 || node.kind == Kind.MASK;
            known[node.id] = fits ? analyse(node) | (stage.invariant().get(node.id) ? LOW : 0) : 0;
        }
    }

    /** Returns the form, or null if some result needs wider lanes. */
    static @Nullable NarrowForm of(Stage stage) {
        NarrowForm form = new NarrowForm(stage, stage.body().perElement());
        boolean possible = true;
        for (Body.Store store : stage.body().stores()) {
            possible &= form.has(store.value(), LOW);
        }
        Body.Fold fold = stage.body().fold();
        for (Node next : fold == null ? List.<Node>of() : fold.next()) {
            possible &= form.termOf(next) != null;
        }
        return possible ? form : null;
    }

    int lanes() {
        return CodeWriter.YMM / bytes;
    }

    private boolean has(Node node, int facts) {
        return (known[node.id] & facts) != 0;
    }

    /** Returns whether the nodes are their lanes extended by sign. If not, and they can be compared, it is by zeros. */
    boolean areSigned(Node a, Node b) {
        return has(a, SIGNED) && has(b, SIGNED);
    }

    /** Returns the bits that a node keeps if it only extends the low bits of a value by their sign, and otherwise 0. */
    static int wrappedBits(Node node) {
        boolean wraps = node.prim == Prim.SHR
                && node.arg(0).prim == Prim.SHL
                && node.arg(1).prim == Prim.CONSTANT
                && node.arg(0).arg(1).id == node.arg(1).id;
        return wraps ? Integer.SIZE - (int) node.arg(1).number : 0;
    }

    private int analyse(Node node) {
        int bits = Byte.SIZE * bytes;
        int last = node.arity() - 1;
        int both = last < 0 ? 0 : known[node.arg(Math.max(0, last - 1)).id] & known[node.arg(last).id];
        return switch (node.prim) {
            case CONSTANT ->
                LOW
                        | (node.number << -bits >> -bits == node.number ? SIGNED : 0)
                        | (node.number >>> bits == 0 ? UNSIGNED : 0);
            case LOAD, LOAD_ONCE -> node.cell().bytes <= bytes ? LOW | SIGNED : 0;
            case ADD, SUB, MUL, NOT -> both & LOW;
            case OR, XOR -> both;
            case AND -> both == 0 ? 0 : both | bound(node.arg(0)) | bound(node.arg(1));
            case MIN, MAX -> both > LOW ? both : 0;
            case EQ, NE, LT, LE -> both > LOW ? LOW : 0;
            case SELECT -> has(node.arg(0), LOW) ? both : 0;
            case SHR ->
                (wrappedBits(node) == bits || wrappedBits(node) == Byte.SIZE)
                                && has(node.arg(0).arg(0), LOW)
                        ? LOW | SIGNED
                        : 0;
            default -> 0;
        };
    }

    /** Returns what is known of any value once it is masked by this one. */
    private int bound(Node mask) {
        return known[mask.id] == ALL ? ALL : known[mask.id] & UNSIGNED;
    }

    /** Returns what a state takes in, if that is an extreme, a count or a sum of bytes. */
    private @Nullable Node termOf(Node next) {
        if (next.arity() != 2 || next.arg(0).prim != Prim.STATE) {
            return null;
        }
        Node term = next.arg(1);
        if (next.prim == Prim.MIN || next.prim == Prim.MAX) {
            return has(term, SIGNED | UNSIGNED) ? term : null;
        }
        if (next.prim != Prim.ADD || next.kind != Kind.I64 || term.arity() == 0) {
            return null;
        }
        boolean counts = term.prim == Prim.SELECT
                && isConstant(term.arg(1), 1)
                && isConstant(term.arg(2), 0)
                && has(term.arg(0), LOW);
        return counts || (term.prim == Prim.CONVERT && bytes == 1 && has(term.arg(0), SIGNED | UNSIGNED))
                ? term.arg(0)
                : null;
    }

    static boolean isConstant(Node node, long value) {
        return node.prim == Prim.CONSTANT && node.number == value;
    }

    /** Returns a turn over one vector. */
    BasicBlock storing(LoopWriter loops) {
        Lanes turn = loops.begin(0);
        loops.narrowSelector(this, turn, 0).store(stage.body().stores());
        return turn.block();
    }

    /** Reduces {@link #FOLDED} vectors to one state in the fold's own lanes. */
    Operand[] folding(LoopWriter loops, Lanes turn) {
        List<Node> next = Objects.requireNonNull(stage.body().fold()).next();
        NarrowSelector first = loops.narrowSelector(this, turn, 0);
        NarrowSelector second = loops.narrowSelector(this, turn, lanes());
        Operand[] state = new Operand[next.size()];
        for (int part = 0; part < state.length; part++) {
            Prim prim = next.get(part).prim;
            Node term = Objects.requireNonNull(termOf(next.get(part)));
            boolean signed = !has(term, UNSIGNED);
            state[part] = prim == Prim.ADD
                    ? turn.op(Avx.PADDQ, Kind.I64, first.sums(term, signed), second.sums(term, signed))
                    : first.extremes(prim, signed, first.value(term), second.value(term));
        }
        return state;
    }
}
