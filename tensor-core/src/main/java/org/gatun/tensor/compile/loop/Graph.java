package org.gatun.tensor.compile.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.gatun.tensor.DType;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.kernel.StridedTensor;
import org.jspecify.annotations.Nullable;

/** An elementwise expression over tensors and Java scalars, before dtypes are known. Its last step is the result. */
public final class Graph {
    private static final int MAX_PROGRAMS = 32;

    final String label;
    final List<Step> steps;
    final int tensorCount;
    final int scalarCount;
    private final AtomicReference<Program[]> programs = new AtomicReference<>(new Program[0]);

    /** Where a step's value comes from. */
    enum Source {
        TENSOR,
        LONG,
        DOUBLE,
        OP
    }

    /** An operand, numbered among the tensors or among the scalars, or a function of earlier steps. */
    record Step(Source source, int number, @Nullable ElementFunction op, List<Integer> args) {}

    private Graph(String label, Builder builder) {
        this.label = label;
        this.steps = List.copyOf(builder.steps);
        this.tensorCount = builder.tensors;
        this.scalarCount = builder.scalars;
    }

    /** Returns a Long or a Double as the argument of a loop. */
    public static long bitsOf(Number scalar) {
        return scalar instanceof Double ? Double.doubleToRawLongBits(scalar.doubleValue()) : scalar.longValue();
    }

    /** Returns the loops for these operands, which write {@code out} if that is given, or else reduce or stay as is. */
    public Program program(
            StridedTensor[] tensors, long[] scalars, @Nullable DType out, @Nullable Reduction reduction) {
        Program[] known = programs.get();
        for (Program program : known) {
            if (program.fits(tensors, scalars, out, reduction)) {
                return program;
            }
        }
        Program program = new Program(this, tensors, scalars, out, reduction);
        Program[] longer = new Program[Math.min(MAX_PROGRAMS, known.length + 1)];
        System.arraycopy(known, 0, longer, 1, longer.length - 1);
        longer[0] = program;
        programs.set(longer);
        return program;
    }

    /** Collects steps; each method returns the new step's number. */
    public static final class Builder {
        private final List<Step> steps = new ArrayList<>();
        private int tensors;
        private int scalars;

        /** Creates a builder with no steps. */
        public Builder() {}

        public int tensor() {
            return add(new Step(Source.TENSOR, tensors++, null, List.of()));
        }

        public int scalar(boolean isDouble) {
            return add(new Step(isDouble ? Source.DOUBLE : Source.LONG, scalars++, null, List.of()));
        }

        public int apply(ElementFunction op, List<Integer> args) {
            return add(new Step(Source.OP, 0, op, args));
        }

        private int add(Step step) {
            steps.add(step);
            return steps.size() - 1;
        }

        public Graph build(String label) {
            return new Graph(label, this);
        }
    }
}
