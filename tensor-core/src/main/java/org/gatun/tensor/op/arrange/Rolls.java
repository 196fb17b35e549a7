package org.gatun.tensor.op.arrange;

import java.util.Arrays;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.op.view.AxisViews;

/** Cyclic shifts. */
public final class Rolls {
    private Rolls() {}

    /** Shifts the elements in C order. */
    public static Tensor flat(Tensor tensor, long shift) {
        return Scope.compute(() -> along(tensor.reshape(tensor.size()), new long[] {shift}, new int[] {0})
                .view(tensor.shape().toArray()));
    }

    /** Shifts along each axis by its own shift, or by the only one; the shifts of a repeated axis add up. */
    public static Tensor along(Tensor tensor, long[] shifts, int[] axes) {
        if (shifts.length != axes.length && shifts.length != 1) {
            throw new IllegalArgumentException("roll: the shifts " + Arrays.toString(shifts) + " do not match the axes "
                    + Arrays.toString(axes) + "; give one shift, or one to each axis");
        }
        long[] byAxis = new long[tensor.ndim()];
        for (int i = 0; i < axes.length; i++) {
            int axis = Shapes.axis("roll", axes[i], tensor.ndim());
            long length = Math.max(1, tensor.size(axis));
            byAxis[axis] = (byAxis[axis] + Math.floorMod(shifts[i % shifts.length], length)) % length;
        }
        Tensor result = StridedTensor.allocate(tensor.dtype(), tensor.shape().toArray());
        copy(tensor, result, byAxis, 0);
        return result;
    }

    private static void copy(Tensor from, Tensor to, long[] shifts, int axis) {
        if (axis == shifts.length || from.size() == 0) {
            to.copyFrom(from);
        } else if (shifts[axis] == 0) {
            copy(from, to, shifts, axis + 1);
        } else {
            long shift = shifts[axis];
            long rest = from.size(axis) - shift;
            copy(AxisViews.narrow(from, axis, 0, rest), AxisViews.narrow(to, axis, shift, rest), shifts, axis + 1);
            copy(AxisViews.narrow(from, axis, rest, shift), AxisViews.narrow(to, axis, 0, shift), shifts, axis + 1);
        }
    }
}
