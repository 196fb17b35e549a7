package org.gatun.tensor.compile.trace;

import java.util.List;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.kernel.StridedTensor;

/** A tensor that stands for a value while a formula's lambda runs. It records how the value is made. */
public final class TracedTensor implements Tensor {
    /** How a traced value is made. Operands are tensors of either kind, longs and doubles. */
    sealed interface Origin {}

    record Argument(Object formula, int index) implements Origin {}

    record Applied(ElementFunction op, List<Object> operands) implements Origin {}

    record Reduced(String label, Reduction reduction, Axes axes, Tensor source) implements Origin {}

    final Origin origin;

    TracedTensor(Origin origin) {
        this.origin = origin;
    }

    public static Tensor apply(ElementFunction op, Object[] operands) {
        return new TracedTensor(new Applied(op, List.of(operands)));
    }

    public static Tensor reduce(String label, Reduction reduction, Axes axes, Tensor source) {
        return new TracedTensor(new Reduced(label, reduction, axes, source));
    }

    @Override
    public DType dtype() {
        return StridedTensor.of(this).dtype();
    }

    @Override
    public boolean isReadOnly() {
        return true;
    }

    @Override
    public boolean sharesMemoryWith(Tensor other) {
        return StridedTensor.of(this).sharesMemoryWith(other);
    }

    @Override
    public String toString() {
        return "a tensor traced by Formula";
    }
}
