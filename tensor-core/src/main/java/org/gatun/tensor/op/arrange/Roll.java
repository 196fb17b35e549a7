package org.gatun.tensor.op.arrange;

import java.util.Arrays;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.op.view.AxisViews;

/** Shifts cyclically along each axis by its own shift, or by the only one; the shifts of a repeated axis add up. */
public record Roll(long[] shifts, int[] axes) implements Op.Single {
    /** Shifts the elements in C order. */
    public static Tensor flat(Tensor tensor, long shift) {
        try (Scope scope = Scope.open()) {
            return scope.keep(tensor.reshape(tensor.size())
                    .roll(shift, 0)
                    .view(tensor.shape().toArray()));
        }
    }

    @Override
    public TensorType check(Tensor[] x) {
        if (shifts.length != axes.length && shifts.length != 1) {
            throw new IllegalArgumentException("roll: the shifts " + Arrays.toString(shifts) + " do not match the axes "
                    + Arrays.toString(axes) + "; give one shift, or one to each axis");
        }
        for (int axis : axes) {
            Shapes.axis("roll", axis, x[0].ndim());
        }
        return TensorType.of(x[0]);
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        long[] byAxis = new long[x[0].ndim()];
        for (int i = 0; i < axes.length; i++) {
            int axis = Math.floorMod(axes[i], byAxis.length);
            long length = Math.max(1, x[0].size(axis));
            byAxis[axis] = (byAxis[axis] + Math.floorMod(shifts[i % shifts.length], length)) % length;
        }
        Tensor result = type.allocate(label());
        copy(x[0], result, byAxis, 0);
        return result;
    }

    @Override
    public Pullback pullback(int operand, Tensor[] x, Tensor y) {
        return new Pullback(
                g -> g.roll(Arrays.stream(shifts).map(shift -> -shift).toArray(), axes));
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
