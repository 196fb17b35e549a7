package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.compile.x86.MachineLoop;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Vectors;
import org.jspecify.annotations.Nullable;

/** The loop of one stage, over runs of adjacent elements: machine code where there is any, and otherwise Java. */
final class Kernel {
    /** Java takes so many elements where machine code meets an unusual one, since those tend to come together. */
    private static final int DETOUR = 64;

    private final boolean fallsBack;
    private final Stage stage;

    // These are made when first needed, without a lock: threads that race make equal loops with final fields.
    private boolean suitsMachine;
    private @Nullable MachineLoop machine;

    private volatile @Nullable JavaForms java;

    static {
        // Some loops have no machine code, so a missing module is reported whichever loop comes first.
        var _ = Vectors.PRESENT;
    }

    Kernel(Stage stage) {
        this.stage = stage;
        this.fallsBack = stage.body().uses(Prim.FALLBACK);
        this.suitsMachine = MachineLoop.supports(stage);
    }

    /** Processes {@code count} elements; {@code args} holds the streams' addresses and the scalars' bits. */
    void run(long[] args, int count) {
        MachineLoop loop = machine();
        if (loop == null) {
            java().run(args, count);
            return;
        }
        for (int done = loop.run(args, 0, count); done < count; done = loop.run(args, done, count)) {
            int end = Math.min(count, done + DETOUR);
            java().runScalar(args, done, end);
            done = end;
        }
    }

    /** Returns the machine code if it can do many rows in one call. */
    @Nullable
    MachineLoop forRows() {
        return fallsBack ? null : machine();
    }

    /** Returns whether machine code would spare the stage an emitted class, which costs more than waiting for the link. */
    boolean wantsMachine() {
        return suitsMachine && fallsBack;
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
            machine = MachineLoop.of(stage, MachineCode.vectorBytes());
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
