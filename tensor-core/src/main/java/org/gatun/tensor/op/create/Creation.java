package org.gatun.tensor.op.create;

import java.util.function.Consumer;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Layout;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.jspecify.annotations.Nullable;

/**
 * A tensor that is made from no other.
 *
 * @param filler writes every element, or is null where they are zeroed or the caller writes them
 */
public record Creation(
        String label,
        TensorType type,
        boolean zeroed,
        @Nullable Consumer<StridedTensor> filler) implements Op.Single {
    public static Tensor blank(String label, DType dtype, long[] shape, boolean zeroed) {
        return Engine.apply(new Creation(label, new TensorType(dtype, shape), zeroed, null));
    }

    /** The filler runs with the tensor pinned. */
    public static Tensor filled(String label, TensorType type, Consumer<StridedTensor> filler) {
        return Engine.apply(new Creation(label, type, false, filler));
    }

    @Override
    public TensorType check(Tensor[] x) {
        return type;
    }

    @Override
    public Tensor run(Tensor[] x, TensorType checked) {
        StridedTensor result =
                StridedTensor.allocate(label, type.dtype(), Layout.contiguous(label, type.shape()), zeroed);
        if (filler != null) {
            try (Pins pins = new Pins()) {
                filler.accept(pins.pin(result));
            }
        }
        return result;
    }
}
