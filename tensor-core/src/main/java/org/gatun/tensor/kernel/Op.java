package org.gatun.tensor.kernel;

import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** An operation: the one place for a function's rule for dtypes and shapes, its kernel and its derivative. */
public interface Op {
    /** Returns the name that messages show, which by default is the class's. */
    default String label() {
        String name = getClass().getSimpleName();
        return Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    /** Refuses operands of the wrong dtype or shape, and returns the types of the results. It reads no element. */
    List<TensorType> checkAll(Tensor[] x);

    /** Computes results of the types that {@link #checkAll} gave. */
    List<Tensor> runAll(Tensor[] x, List<TensorType> types);

    /** Returns the way from the gradient of the first result {@code y} to an operand's, or null if there is none. */
    default @Nullable Pullback pullback(int operand, Tensor[] x, Tensor y) {
        return null;
    }

    /**
     * A derivative at given operands. The gradient that it gives may still have the axes that the operand was
     * broadcast along, and another floating dtype.
     *
     * @param saved the tensors whose elements the rule reads
     */
    record Pullback(UnaryOperator<Tensor> rule, Tensor... saved) {}

    /** An operation with one result. One that writes into an operand has that operand for its result. */
    interface Single extends Op {
        TensorType check(Tensor[] x);

        Tensor run(Tensor[] x, TensorType type);

        /** Checks and runs. */
        default Tensor evaluate(Tensor[] x) {
            return run(x, check(x));
        }

        @Override
        default List<TensorType> checkAll(Tensor[] x) {
            return List.of(check(x));
        }

        @Override
        default List<Tensor> runAll(Tensor[] x, List<TensorType> types) {
            return List.of(run(x, types.getFirst()));
        }
    }

    /** An operation whose plan is its check too, so that an eager call need not make it twice. */
    interface Planned extends Single {
        @Override
        Tensor evaluate(Tensor[] x);

        @Override
        default Tensor run(Tensor[] x, TensorType type) {
            return evaluate(x);
        }
    }
}
