package org.gatun.tensor.compile.emit;

import java.util.Objects;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.RowBundle;
import org.gatun.tensor.compile.ir.Stage;

/**
 * The order in which a run is summed, which is the same for scalar code and for every vector width. Element i goes to
 * state i mod {@link #states}; states that are {@link #GROUPS} apart are merged in order, and then the groups in order.
 */
final class FoldShape {
    static final int GROUPS = 8;

    /** Each step waits for the one before, so a short fold keeps more states going than a long one has room for. */
    private static final int SHORT_FOLD = 9;

    private FoldShape() {}

    static boolean ordersItsLanes(Stage stage) {
        Body.Fold fold = stage.body().fold();
        return stage.vectorizable() && fold != null && fold.identity().getFirst().kind == Kind.F64;
    }

    /** Returns the number of states in each group. */
    static int copies(Stage stage) {
        if (Objects.requireNonNull(stage.body().fold()).slots().size() >= RowBundle.ROWS) {
            return 1;
        }
        int copies = stage.cost() <= SHORT_FOLD ? 2 : 1;
        // The groups of an ordered fold already make several vectors on most processors.
        return ordersItsLanes(stage) ? copies : 2 * copies;
    }

    static int states(Stage stage) {
        return GROUPS * copies(stage);
    }
}
