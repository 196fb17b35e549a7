package org.gatun.tensor.compile.loop;

import org.gatun.tensor.compile.emit.Routine;
import org.gatun.tensor.compile.emit.Routines;
import org.gatun.tensor.compile.ir.Stage;
import org.jspecify.annotations.Nullable;

/** A stage in Vector API calls. */
final class VectorForm extends EmittedForm {
    VectorForm(Stage stage) {
        // Optimised code takes about a tenth of this time, and code that makes objects of its vectors several times it.
        super(stage, DUMMY_ELEMENTS * (2 + stage.cost() / 3L));
    }

    @Override
    protected @Nullable Routine create() {
        return Routines.suitsTheProcessor(stage) ? Routines.vector(stage) : null;
    }

    @Override
    protected long time(Routine vector, long scratch) {
        return time(vector, scratch, false);
    }
}
