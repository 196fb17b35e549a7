package org.gatun.bench.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gatun.tensor.DType;

/** A case: one line of the table, with operands of one dtype, layout and rough number of elements. */
record Combination(Routine routine, DType dtype, String layout, int size) {
    static final int LARGE = 700_000;
    static final List<Integer> SIZES = List.of(50, 6000, LARGE);

    /** The whole table. A function's first line is its plainest call. */
    static List<Routine> routines() {
        return Stream.of(ElementwiseRoutines.all(), TensorRoutines.all(), LinalgRoutines.all())
                .flatMap(List::stream)
                .toList();
    }

    static List<Combination> allOf(Routine routine) {
        List<Combination> all = new ArrayList<>();
        for (DTypeFamily family : routine.families().stream().sorted().toList()) {
            for (DType dtype : family.dtypes) {
                for (String layout : routine.layouts()) {
                    SIZES.forEach(size -> all.add(new Combination(routine, dtype, layout, size)));
                }
            }
        }
        return all;
    }

    String name() {
        return routine.name() + "/" + dtype.name() + "/" + layout + "/" + size;
    }
}
