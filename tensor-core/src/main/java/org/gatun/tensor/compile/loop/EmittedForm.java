package org.gatun.tensor.compile.loop;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.SplittableRandom;
import org.gatun.tensor.compile.emit.Routine;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.VectorChoice;

/** A form of a stage that is emitted as a class once the stage is hot, and is tried on dummy data until it is fast. */
abstract class EmittedForm extends VectorChoice<Routine> {
    static final int DUMMY_ELEMENTS = 256;
    private static final long DUMMY_BYTES = 2L * DUMMY_ELEMENTS * Long.BYTES;

    /** As a float or an integer of any width, this is an ordinary positive number. */
    private static final long FILLER = 0x3f3f_3f3f_3f3f_3f3fL;

    /** Beside those come negative numbers, zeros and NaNs, so that the JIT compiles both sides of each choice. */
    private static final long[] VARIETY = {
        FILLER, 0xc0bf_bfbf_c0bf_bfbfL, 0, 0x7f3f_3f3f_7f3f_3f3fL, -1, 0xfebf_bfbf_febf_bfbfL
    };

    final Stage stage;
    private long[] dummyArgs = {};

    EmittedForm(Stage stage, long allowedNanos) {
        super(allowedNanos);
        this.stage = stage;
    }

    @Override
    protected final long scratchBytes() {
        return stage.body().addressSlots().size() * DUMMY_BYTES + Long.BYTES;
    }

    /** Returns how long a loop takes over the dummy data. */
    final long time(Routine loop, long scratch, boolean varied) {
        if (Raw.getLong(scratch) == 0) {
            prepare(scratch, varied);
        }
        long start = System.nanoTime();
        loop.run(dummyArgs, 0, DUMMY_ELEMENTS);
        return System.nanoTime() - start;
    }

    private void prepare(long scratch, boolean varied) {
        Set<Integer> slots = stage.body().addressSlots();
        int last = Collections.max(slots);
        for (Node node : stage.body().perElement()) {
            last = node.prim == Prim.PARAMETER ? Math.max(last, (int) node.number) : last;
        }
        dummyArgs = new long[last + 1];
        Arrays.fill(dummyArgs, FILLER);
        Raw.setLong(scratch, 1);
        long address = scratch + Long.BYTES;
        long[] words = new long[(int) (DUMMY_BYTES / Long.BYTES)];
        SplittableRandom random = new SplittableRandom(0);
        for (int slot : slots) {
            for (int i = 0; i < words.length; i++) {
                words[i] = varied && i > 0 ? VARIETY[random.nextInt(VARIETY.length)] : FILLER;
            }
            Raw.copy(MemorySegment.ofArray(words), 0, Raw.ALL, address, DUMMY_BYTES);
            dummyArgs[slot] = address;
            address += DUMMY_BYTES;
        }
    }

    @Override
    protected final void callEmpty(Routine loop, long scratch, int times) {
        for (int call = 0; call < times; call++) {
            loop.run(dummyArgs, 0, 0);
        }
    }
}
