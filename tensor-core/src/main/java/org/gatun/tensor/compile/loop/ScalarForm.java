package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.emit.Routine;
import org.gatun.tensor.compile.emit.Routines;
import org.gatun.tensor.compile.interpret.Interpreter;
import org.gatun.tensor.compile.ir.Prim;
import org.gatun.tensor.compile.ir.Stage;

/** A stage in plain arithmetic on native memory, for short runs and for stages that have no vector form. */
final class ScalarForm extends EmittedForm {
    /** Code that is not optimised yet takes several times this for each access to memory. */
    private static final long SLACK_PER_ELEMENT = 3;

    private final Interpreter interpreter;

    ScalarForm(Stage stage, Interpreter interpreter) {
        super(stage, DUMMY_ELEMENTS * SLACK_PER_ELEMENT);
        this.interpreter = interpreter;
    }

    @Override
    protected boolean usesVectors() {
        return false;
    }

    @Override
    protected Routine create() {
        return Routines.scalar(stage);
    }

    /** Returns the time beyond the interpreter's, since there is no telling how long a call of a function takes. */
    @Override
    protected long time(Routine scalar, long scratch) {
        boolean calls = stage.body().uses(Prim.CALL) || stage.body().uses(Prim.FALLBACK);
        try {
            long interpreted = Math.min(time(interpreter, scratch, !calls), time(interpreter, scratch, !calls));
            return time(scalar, scratch, !calls) - interpreted - interpreted / 4;
        } catch (ArithmeticException | IllegalArgumentException refused) {
            // An integer function refuses the dummy data, and the stage stays with the interpreter.
            return Long.MAX_VALUE;
        }
    }
}
