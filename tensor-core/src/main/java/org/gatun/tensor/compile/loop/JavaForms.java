package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.emit.Routine;
import org.gatun.tensor.compile.interpret.Interpreter;
import org.gatun.tensor.compile.ir.FoldShape;
import org.gatun.tensor.compile.ir.Stage;
import org.gatun.tensor.kernel.Vectors;
import org.jspecify.annotations.Nullable;

/** A stage's loops in Java: it is interpreted until an emitted form has proved fast. */
final class JavaForms {
    /** A run this short is over before an interpreter has set up its tiles. */
    private static final int SHORT_RUN = 32;

    private final Interpreter interpreter;
    private final @Nullable VectorForm vector;
    private final ScalarForm scalar;

    /** The fewest elements that a sum adds in lanes, which the scalar form cannot do. */
    private final int fewestInLanes;

    JavaForms(Stage stage) {
        this.interpreter = Interpreter.of(stage);
        this.vector = stage.vectorizable() && Vectors.PRESENT ? new VectorForm(stage) : null;
        this.scalar = new ScalarForm(stage, interpreter);
        this.fewestInLanes =
                FoldShape.sumsInLanes(stage) ? FoldShape.states(stage) + FoldShape.margin(stage) : Integer.MAX_VALUE;
    }

    void run(long[] args, int count) {
        Routine vectors = vector == null || count < Long.BYTES ? null : fastest(vector, count);
        int done = vectors == null ? 0 : vectors.run(args, 0, count);
        if (done < count) {
            int left = count - done;
            boolean suits = (done > 0 || count < fewestInLanes)
                    && (left < SHORT_RUN || vector == null || vector.isUnavailable());
            Routine scalars = suits ? fastest(scalar, left) : null;
            (scalars == null ? interpreter : scalars).run(args, done, count);
        }
    }

    /** Processes some elements of a run one by one. */
    void runScalar(long[] args, int from, int to) {
        Routine scalars = fastest(scalar, to - from);
        (scalars == null ? interpreter : scalars).run(args, from, to);
    }

    boolean isCold() {
        return (vector == null || vector.ready() == null) && scalar.ready() == null && interpreter.isCold();
    }

    private @Nullable Routine fastest(EmittedForm form, int count) {
        Routine ready = form.ready();
        return ready != null ? ready : form.loopsFor(interpreter.nanos(count));
    }
}
