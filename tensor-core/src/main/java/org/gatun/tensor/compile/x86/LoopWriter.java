package org.gatun.tensor.compile.x86;

import java.util.List;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.machine.x86.Address;
import org.gatun.tensor.machine.x86.BasicBlock;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.jspecify.annotations.Nullable;

/** Lays out the loops of a stage: over rows, over whole vectors, and over the elements that are left. */
final class LoopWriter {
    private static final int FROM = CodeWriter.RSI;
    private static final int COUNT = CodeWriter.RDX;
    private static final int ROWS = CodeWriter.RCX;
    private static final int PITCHES = CodeWriter.R8;
    private static final int INDEX = StreamRegisters.INDEX;
    private static final int SCRATCH = StreamRegisters.SCRATCH;

    /** A body up to this cost is repeated in each turn, or the turn's own instructions would count. */
    private static final int SHORT_BODY = 4;

    private final Stage stage;
    private final CodeWriter code;
    private final StreamRegisters streams = new StreamRegisters();
    private final int lanes;
    private final BasicBlock invariants;
    private final Selector prologue;

    LoopWriter(Stage stage, CodeWriter code) {
        this.stage = stage;
        this.code = code;
        this.lanes = code.vectorBytes / stage.widestBytes();
        this.invariants = new BasicBlock(code, 0);
        this.prologue = new Selector(stage, new Lanes(code, invariants, 4), streams, Selector.SINGLE, null);
    }

    /** Every block is made before any is
     * written, because they add to the invariants and the streams. */
    void write() {
        Body.Fold fold = stage.body().fold();
        FoldWriter folding = fold == null ? null : new FoldWriter(stage, fold, this);
        boolean masked = code.vectorBytes == CodeWriter.ZMM;
        NarrowForm narrow = fold == null ? narrowForm() : null;
        BasicBlock narrowTurn = narrow == null ? null : narrow.storing(this);
        int copies = stage.cost() <= SHORT_BODY && narrow == null ? 2 : 1;
        BasicBlock[] stores = fold != null
                ? new BasicBlock[0]
                : masked ? new BasicBlock[] {storing(1)} : new BasicBlock[] {storing(copies), storing(1), storing(0)};

        code.op(CodeWriter.MOV, INDEX, FROM);
        code.op(CodeWriter.LEA, PITCHES, Address.indexed(StreamRegisters.ARGS, PITCHES, Long.BYTES));
        int row = code.here();
        streams.beginRow(code);
        invariants.write();
        if (narrow != null && narrowTurn != null) {
            loop(narrowTurn, narrow.lanes(), 0);
        }
        if (folding != null) {
            folding.write();
        } else if (masked) {
            maskedLoop(stores[0]);
        } else {
            if (copies > 1) {
                loop(stores[0], copies * lanes, 0);
            }
            loop(stores[1], lanes, 0);
            loop(stores[2], 1, 0);
        }
        code.add(ROWS, -1);
        int end = code.jumpAhead(CodeWriter.NOT_GREATER);
        for (int slot : stage.body().addressSlots()) {
            code.op(CodeWriter.MOV, SCRATCH, Address.of(PITCHES, Long.BYTES * slot));
            code.op(CodeWriter.ADD_TO, SCRATCH, StreamRegisters.argument(slot));
        }
        code.op(CodeWriter.XOR, INDEX, INDEX);
        code.jumpBack(CodeWriter.ALWAYS, row);
        code.land(end);
    }

    /** Returns the stage's form on lanes of 8 or 16 bits, if it has one. */
    @Nullable
    NarrowForm narrowForm() {
        for (Node node : stage.body().perElement()) {
            if (node.prim == Prim.LOAD) {
                return node.cell().bytes < Integer.BYTES ? NarrowForm.of(stage) : null;
            }
        }
        List<Body.Store> stores = stage.body().stores();
        return !stores.isEmpty() && stores.getFirst().cell().bytes < Integer.BYTES ? NarrowForm.of(stage) : null;
    }

    NarrowSelector narrowSelector(NarrowForm form, Lanes turn, int ahead) {
        return new NarrowSelector(form, turn, streams, ahead, prologue);
    }

    /** Repeats a turn over whole vectors, and then once more with its masks cut to the elements that are left. */
    private void maskedLoop(BasicBlock turn) {
        code.set(SCRATCH, lanes);
        streams.setMasks(code, lanes);
        int few = unlessLeft(lanes);
        int top = code.alignedHere();
        streams.beginTurn(code);
        prefetch(lanes);
        turn.write();
        code.add(INDEX, lanes);
        compareWithCount(lanes);
        code.jumpBack(CodeWriter.NOT_GREATER, top);
        code.land(few);
        code.op(CodeWriter.MOV, SCRATCH, COUNT);
        code.op(CodeWriter.SUB, SCRATCH, INDEX);
        int none = code.jumpAhead(CodeWriter.NOT_GREATER);
        streams.setMasks(code, lanes);
        code.jumpBack(CodeWriter.ALWAYS, top);
        code.land(none);
    }

    /** The processor runs far enough ahead by itself only in the shortest loops, which the asking would slow. */
    private void prefetch(int elements) {
        boolean isShort = stage.cost() <= SHORT_BODY && stage.body().fold() == null && streams.areAlike();
        if (elements > 1 && !isShort) {
            streams.prefetch(code, elements);
        }
    }

    /** Returns a turn over so many vectors, or for none over one element. */
    private BasicBlock storing(int vectors) {
        Lanes turn = begin(0);
        for (int vector = 0; vector < Math.max(vectors, 1); vector++) {
            selector(turn, vectors == 0 ? Selector.SINGLE : vector * lanes)
                    .store(stage.body().stores());
        }
        return turn.block();
    }

    /** Begins a block that leaves so many registers alone. */
    Lanes begin(int fixed) {
        return new Lanes(code, new BasicBlock(code, fixed), lanes);
    }

    Selector selector(Lanes turn, int ahead) {
        return new Selector(stage, turn, streams, ahead, prologue);
    }

    /** Jumps unless so many elements are left, and returns the jump. */
    int unlessLeft(int elements) {
        compareWithCount(elements);
        return code.jumpAhead(CodeWriter.GREATER);
    }

    private void compareWithCount(int elements) {
        code.op(CodeWriter.LEA, SCRATCH, Address.of(INDEX, elements));
        code.op(CodeWriter.CMP, SCRATCH, COUNT);
    }

    /** Repeats a turn over {@code step} elements while a {@code margin} is left beyond them. */
    void loop(BasicBlock turn, int step, int margin) {
        int skip = unlessLeft(step + margin);
        int top = step > 1 ? code.alignedHere() : code.here();
        streams.beginTurn(code);
        prefetch(step);
        turn.write();
        code.add(INDEX, step);
        compareWithCount(step + margin);
        code.jumpBack(CodeWriter.NOT_GREATER, top);
        code.land(skip);
    }
}
