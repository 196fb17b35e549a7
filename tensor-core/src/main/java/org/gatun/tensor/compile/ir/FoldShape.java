package org.gatun.tensor.compile.ir;

import java.util.Objects;

/**
 * The order in which a run is summed, which is the same for scalar code and for every vector width. Element i goes to
 * state i mod {@link #states}; states that are {@link #GROUPS} apart are merged in order, and then the groups in order.
 */
public final class FoldShape {
    public static final int GROUPS = 8;

    /** Each step waits for the one before, so a short fold keeps more states going than a long one has room for. */
    private static final int SHORT_FOLD = 9;

    private FoldShape() {}

    public static boolean ordersItsLanes(Stage stage) {
        Body.Fold fold = stage.body().fold();
        return fold != null
                && fold.order() != Body.Order.SEQUENTIAL
                && fold.identity().getFirst().kind == Kind.F64;
    }

    /** Returns the number of states in each group. */
    public static int copies(Stage stage) {
        if (Objects.requireNonNull(stage.body().fold()).slots().size() >= RowBundle.ROWS) {
            return 1;
        }
        int copies = stage.cost() <= SHORT_FOLD ? 2 : 1;
        // The groups of an ordered fold already make several vectors on most processors.
        return ordersItsLanes(stage) ? copies : 2 * copies;
    }

    public static int states(Stage stage) {
        return GROUPS * copies(stage);
    }

    /** Returns how many elements a turn of narrow vector loads may read past its own, in an ordered fold. */
    public static int margin(Stage stage) {
        for (Node node : stage.body().perElement()) {
            if (node.prim == Prim.LOAD && node.cell().bytes < Integer.BYTES) {
                return Long.BYTES;
            }
        }
        return 0;
    }

    /** Returns whether the stage is a sum that keeps several states, all but its last few elements. */
    public static boolean sumsInLanes(Stage stage) {
        return ordersItsLanes(stage)
                && Objects.requireNonNull(stage.body().fold()).order() != Body.Order.ANY;
    }
}
