package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.emit.Routine;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.compile.x86.MachineLoop;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Vectors;
import org.jspecify.annotations.Nullable;

/** The loop of one stage, over runs of adjacent elements: machine code where there is any, and otherwise Java. */
final class Kernel {
    /** A cheaper loop waits for memory, and a shorter run for its call, however wide the vectors are. */
    private static final int WORTH_WIDER = 10;

    private static final int LONG_RUN = 256;

    /** Machine code does about this many nodes in a nanosecond. */
    private static final int NODES_PER_NANO = 32;

    private final Stage stage;

    // These are made when first needed, without a lock: threads that race make equal loops with final fields.
    private boolean suitsMachine;
    private @Nullable MachineLoop machine;
    private volatile @Nullable VectorForm wider;
    private volatile @Nullable JavaForms java;

    Kernel(Stage stage) {
        this.stage = stage;
        this.suitsMachine = MachineLoop.supports(stage);
    }

    /** Processes {@code count} elements; {@code args} holds the streams' addresses and the scalars' bits. */
    void run(long[] args, int count) {
        MachineLoop loop = machine();
        if (loop == null) {
            java().run(args, count);
            return;
        }
        VectorForm form = count < LONG_RUN ? null : wider;
        Routine vectors = form == null ? null : form.loopsFor((long) count * stage.cost() / NODES_PER_NANO);
        loop.run(args, vectors == null ? 0 : vectors.run(args, 0, count), count);
    }

    /** Returns the machine code if it is best for rows of this length, all of which it can then do in one call. */
    @Nullable
    MachineLoop forRows(int count) {
        MachineLoop loop = machine();
        return count < LONG_RUN || wider == null ? loop : null;
    }

    private @Nullable MachineLoop machine() {
        if (!suitsMachine || !MachineCode.isReady()) {
            return null;
        }
        MachineLoop loop = machine;
        return loop != null ? loop : compile();
    }

    private synchronized @Nullable MachineLoop compile() {
        if (machine == null) {
            boolean widens =
                    MachineCode.isOutgrown() && Vectors.PRESENT && stage.vectorizable() && stage.cost() > WORTH_WIDER;
            wider = widens ? new VectorForm(stage) : null;
            machine = MachineLoop.of(stage);
            suitsMachine = machine != null;
        }
        return machine;
    }

    private JavaForms java() {
        JavaForms forms = java;
        if (forms == null) {
            forms = new JavaForms(stage);
            java = forms;
        }
        return forms;
    }

    boolean isCold() {
        return machine() == null && java().isCold();
    }
}
