package org.gatun.tensor;

import java.util.List;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Literals;
import org.gatun.tensor.op.index.Indexing;
import org.gatun.tensor.op.index.Indexing.Access;
import org.gatun.tensor.op.index.Indexing.Form;
import org.gatun.tensor.op.index.Masks;

/**
 * Reading and writing through masks and index tensors.
 *
 * <p>Indices may have any integer dtype, and negative ones count from the end. Readers return a new tensor. Writers
 * change this tensor and return it: they convert the values to its dtype, and check every index before they write.
 */
public sealed interface IndexingOps permits Tensor {
    /** Returns the elements at {@code indices} in C order, in the shape of {@code indices}. */
    default Tensor take(Tensor indices) {
        return Indexing.read("take", Form.FLAT, 0, (Tensor) this, indices);
    }

    /**
     * Returns the slices at {@code indices} along {@code axis}, which the axes of {@code indices} replace.
     *
     * {@snippet :
     * Tensor rows = table.take(Tensor.of(3, 0, 3), 0);
     * }
     */
    default Tensor take(Tensor indices, int axis) {
        return Indexing.read("take", Form.SLICES, axis, (Tensor) this, indices);
    }

    /** Returns {@link #takeAlongAxis(Tensor, int)} along the last axis. */
    default Tensor takeAlongAxis(Tensor indices) {
        return takeAlongAxis(indices, -1);
    }

    /**
     * Picks from each lane along {@code axis} by that lane's own indices; the other axes broadcast.
     *
     * {@snippet :
     * Tensor scoreOfLabel = scores.takeAlongAxis(labels.expandDims(1), 1);
     * }
     */
    default Tensor takeAlongAxis(Tensor indices, int axis) {
        return Indexing.read("takeAlongAxis", Form.LANES, axis, (Tensor) this, indices);
    }

    /**
     * Returns NumPy's {@code x[indices]}: each index tensor addresses the next axis, each {@code BOOL} mask as many
     * axes as it has, and they broadcast together.
     *
     * {@snippet :
     * Tensor positive = x.get(x.greater(0));
     * Tensor corners = x.get(Tensor.of(0, -1), Tensor.of(0, -1));
     * }
     */
    default Tensor get(Tensor... indices) {
        return get(List.of(indices));
    }

    /** Returns {@link #get(Tensor...)} for indices in a list, such as those from {@link #nonzero()}. */
    default Tensor get(List<Tensor> indices) {
        return Engine.apply(new Indexing("get", Form.LEADING, 0, Access.READ), (Tensor) this, indices);
    }

    /** Returns the {@code INT64} coordinates of the elements that are not zero, in C order, one tensor to an axis. */
    default List<Tensor> nonzero() {
        return Engine.applyAll(new Masks.Nonzero(), (Tensor) this);
    }

    /** Stores {@code values}, broadcast to the shape of {@code get(index)}, where a mask or index tensor selects. */
    default Tensor set(Tensor index, Tensor values) {
        return set(List.of(index), values);
    }

    /** Stores one number wherever a mask or index tensor selects. */
    default Tensor set(Tensor index, double value) {
        return set(List.of(index), value);
    }

    /** Stores one integer wherever a mask or index tensor selects. */
    default Tensor set(Tensor index, long value) {
        return set(List.of(index), value);
    }

    /** Does NumPy's {@code x[indices] = values}; of several values for one element the last stays. */
    default Tensor set(List<Tensor> indices, Tensor values) {
        return Indexing.write("set", Form.LEADING, 0, Access.STORE, (Tensor) this, indices, values);
    }

    /** Stores one number wherever {@code indices} select. */
    default Tensor set(List<Tensor> indices, double value) {
        return set(indices, Literals.of("set", ((Tensor) this).dtype(), value));
    }

    /** Stores one integer wherever {@code indices} select. */
    default Tensor set(List<Tensor> indices, long value) {
        return set(indices, Literals.of("set", ((Tensor) this).dtype(), value));
    }

    /** Stores the flattened {@code values}, repeated if they are too few, at {@code indices} in C order. */
    default Tensor put(Tensor indices, Tensor values) {
        return Indexing.write("put", Form.FLAT, 0, Access.STORE, (Tensor) this, List.of(indices), values);
    }

    /** Stores {@code values} in the slices that {@link #take(Tensor, int)} would read. */
    default Tensor put(Tensor indices, Tensor values, int axis) {
        return Indexing.write("put", Form.SLICES, axis, Access.STORE, (Tensor) this, List.of(indices), values);
    }

    /** Stores {@code values} in the elements that {@link #takeAlongAxis(Tensor, int)} would read. */
    default Tensor putAlongAxis(Tensor indices, Tensor values, int axis) {
        return Indexing.write("putAlongAxis", Form.LANES, axis, Access.STORE, (Tensor) this, List.of(indices), values);
    }

    /**
     * Adds {@code values} to the slices that {@link #take(Tensor, int)} would read, once for each time that an index
     * occurs.
     *
     * {@snippet :
     * Tensor sumByLabel = Tensor.zeros(DType.FLOAT32, 10, 784).scatterAdd(labels, images, 0);
     * }
     */
    default Tensor scatterAdd(Tensor indices, Tensor values, int axis) {
        return Indexing.write("scatterAdd", Form.SLICES, axis, Access.ADD, (Tensor) this, List.of(indices), values);
    }

    /** Adds {@code values} to the elements that {@link #get(List)} would read, as NumPy's {@code add.at} does. */
    default Tensor scatterAdd(List<Tensor> indices, Tensor values) {
        return Indexing.write("scatterAdd", Form.LEADING, 0, Access.ADD, (Tensor) this, indices, values);
    }

    /** Adds {@code values} to the elements that {@link #takeAlongAxis(Tensor, int)} would read. */
    default Tensor scatterAddAlongAxis(Tensor indices, Tensor values, int axis) {
        return Indexing.write(
                "scatterAddAlongAxis", Form.LANES, axis, Access.ADD, (Tensor) this, List.of(indices), values);
    }
}
