package org.gatun.tensor.compile.value;

import java.util.List;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.kernel.Op;
import org.jspecify.annotations.Nullable;

/** A fold of elements into a state of a few machine values, which never include a mask. */
public interface Reduction {
    /** Returns the constants of an empty state, for elements of a dtype. */
    List<Node> identity(NodeBuilder builder, DType dtype);

    List<Node> step(List<Node> state, Value element);

    List<Node> merge(List<Node> a, List<Node> b, DType dtype);

    /** Returns the result of a state that has seen {@code count} elements. */
    Value finish(List<Node> state, DType dtype, Node count);

    /** Returns whether there is no result for no elements. */
    default boolean needsElements() {
        return false;
    }

    /** Returns the state, of one {@code int}, that no further element can change, or -1 if there is none. */
    default int finalState() {
        return -1;
    }

    /** Returns how the result depends on the order of the elements. */
    Body.Order order(DType dtype);

    /** Returns the dtype of a sum or product. */
    static DType totalType(DType dtype) {
        return dtype.isUnsigned() ? DType.UINT64 : Typing.isExact(dtype) ? DType.INT64 : dtype;
    }

    /** Returns the derivative of the reduction {@code y} of {@code x}, or null if there is none. */
    default Op.@Nullable Pullback pullback(Tensor x, Tensor y, Axes axes) {
        return null;
    }
}
