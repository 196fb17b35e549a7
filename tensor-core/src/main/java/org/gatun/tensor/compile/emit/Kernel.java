package org.gatun.tensor.compile.emit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.VectorChoice;
import org.jspecify.annotations.Nullable;

/** The loop of one stage, over runs of adjacent elements. It starts as scalar code, and may change to vector code. */
public final class Kernel extends VectorChoice<Routine> {
    /** In elements times cost. */
    private static final long PATIENCE = 4_000_000;

    private static final int DUMMY_ELEMENTS = 256;
    private static final long DUMMY_BYTES = (long) DUMMY_ELEMENTS * Long.BYTES;

    /** As a float or an integer of any width, this is an ordinary positive number. */
    private static final long FILLER = 0x3f3f_3f3f_3f3f_3f3fL;

    private final Stage stage;
    private final Routine scalar;

    /** Adds in the order of the vector form, for the folds where the order can change the last bit. */
    private final @Nullable Routine scalarLanes;

    private long[] dummyArgs = {};

    Kernel(Stage stage) {
        // Optimised code takes about a tenth of this time, and code that makes objects of its vectors several times it.
        super(
                PATIENCE,
                DUMMY_ELEMENTS * (2 + stage.cost() / 3L),
                LoopEmitter.addressSlots(stage.body()).size() * DUMMY_BYTES);
        this.stage = stage;
        this.scalar = Routines.define(stage, Routines.Form.SCALAR);
        this.scalarLanes = FoldShape.ordersItsLanes(stage) ? Routines.define(stage, Routines.Form.SCALAR_LANES) : null;
    }

    /** Processes {@code count} elements; {@code args} holds the streams' addresses and the scalars' bits. */
    public void run(long[] args, int count) {
        Routine vector = stage.vectorizable() ? loopsFor(count < Long.BYTES ? 0 : count * (stage.cost() + 1L)) : null;
        int done =
                vector != null ? vector.run(args, 0, count) : scalarLanes != null ? scalarLanes.run(args, 0, count) : 0;
        if (done < count) {
            scalar.run(args, done, count);
        }
    }

    @Override
    protected Routine create() {
        if (LoopEmitter.suitsTheProcessor(stage)) {
            return Routines.define(stage, Routines.Form.VECTOR);
        }
        return scalarLanes == null ? scalar : scalarLanes;
    }

    @Override
    protected long time(Routine vector, long scratch) {
        if (Raw.getLong(scratch) == 0) {
            prepare(scratch);
        }
        long start = System.nanoTime();
        vector.run(dummyArgs, 0, DUMMY_ELEMENTS);
        return System.nanoTime() - start;
    }

    private void prepare(long scratch) {
        Set<Integer> slots = LoopEmitter.addressSlots(stage.body());
        int last = Collections.max(slots);
        for (Node node : stage.body().perElement()) {
            last = node.prim == Prim.PARAMETER ? Math.max(last, (int) node.number) : last;
        }
        dummyArgs = new long[last + 1];
        Arrays.fill(dummyArgs, FILLER);
        long address = scratch;
        for (int slot : slots) {
            dummyArgs[slot] = address;
            for (long end = address + DUMMY_BYTES; address < end; address += Long.BYTES) {
                Raw.setLong(address, FILLER);
            }
        }
    }

    @Override
    protected void callEmpty(Routine vector, long scratch, int times) {
        for (int call = 0; call < times; call++) {
            vector.run(dummyArgs, 0, 0);
        }
    }
}
