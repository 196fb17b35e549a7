package org.gatun.tensor.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** The one way down from a public method: an operation runs, unless an operand is traced and takes the call over. */
public final class Engine {
    private Engine() {}

    public static Tensor apply(Op.Single op, Tensor... operands) {
        TracedTensor traced = tracedAmong(operands);
        return traced == null
                ? op.evaluate(operands)
                : traced.record(op, operands).getFirst();
    }

    /** Applies an operation to a tensor and a list of others. */
    public static Tensor apply(Op.Single op, Tensor first, List<Tensor> others) {
        List<Tensor> operands = new ArrayList<>(others);
        operands.addFirst(first);
        return apply(op, operands.toArray(new Tensor[0]));
    }

    public static List<Tensor> applyAll(Op op, Tensor... operands) {
        TracedTensor traced = tracedAmong(operands);
        return traced == null ? op.runAll(operands, op.checkAll(operands)) : traced.record(op, operands);
    }

    private static @Nullable TracedTensor tracedAmong(Tensor[] operands) {
        for (Tensor operand : operands) {
            if (Objects.requireNonNull(operand, "operand") instanceof TracedTensor traced) {
                return traced;
            }
        }
        return null;
    }
}
