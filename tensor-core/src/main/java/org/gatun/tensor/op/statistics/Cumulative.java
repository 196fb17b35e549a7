package org.gatun.tensor.op.statistics;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.TileLoop;
import org.jspecify.annotations.Nullable;

/** Cumulative sums and products along an axis. */
public record Cumulative(
        boolean product, int axis, @Nullable DType requested, boolean includeInitial) implements Op.Single {
    private static final int GRAIN = 1 << 14;

    /** Accumulates a vector, which is the only case in which the standard lets the axis be left out. */
    public static Tensor ofVector(boolean product, Tensor t) {
        Cumulative op = new Cumulative(product, 0, null, false);
        if (t.ndim() > 1) {
            throw new IllegalArgumentException(
                    "%s: %s has several axes; pass an axis, or flatten the tensor".formatted(op.label(), t.shape()));
        }
        return Engine.apply(op, t);
    }

    @Override
    public String label() {
        return product ? "cumulativeProd" : "cumulativeSum";
    }

    /** The dtype is the requested one, or else the one that {@code sum} would give. */
    @Override
    public TensorType check(Tensor[] x) {
        Tensor t = x[0];
        long[] shape = t.ndim() == 0 ? new long[] {1} : t.shape().toArray();
        shape[Shapes.axis(label(), axis, shape.length)] += includeInitial ? 1 : 0;
        DType dtype = requested != null ? requested : Reduction.totalType(t.dtype());
        if (t.dtype() == DType.STRING || dtype == DType.STRING || dtype == DType.BOOL) {
            throw new IllegalArgumentException(
                    "%s: cannot accumulate %s as %s; use numeric dtypes".formatted(label(), t.dtype(), dtype));
        }
        return new TensorType(dtype, shape);
    }

    @Override
    public @Nullable Pullback pullback(int operand, Tensor[] x, Tensor y) {
        return product || includeInitial
                ? null
                : new Pullback(g -> g.flip(axis).cumulativeSum(axis).flip(axis));
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        Tensor operand = x[0].ndim() == 0 ? x[0].reshape(1) : x[0];
        int along = Math.floorMod(axis, operand.ndim());
        DType dtype = type.dtype();
        DType working = RunningTotal.workingType(dtype);
        if (operand.dtype() == working && dtype == working && !includeInitial) return accumulate(operand, along, false);
        try (Scope scope = Scope.open()) {
            Tensor cast = operand.astype(dtype);
            Tensor totals = accumulate(dtype == working ? cast : cast.astype(working), along, true);
            Tensor result = dtype == working ? totals : totals.astype(dtype);
            if (!includeInitial) return scope.keep(result);
            return scope.keep(Tensor.concat(
                    along, Tensor.full(dtype, product ? 1 : 0, Shapes.resized(result, along, 1)), result));
        }
    }

    private Tensor accumulate(Tensor t, int axis, boolean inPlace) {
        long[] shape = t.shape().toArray();
        long length = shape[axis];
        long width = Shapes.size(label(), Arrays.copyOfRange(shape, axis + 1, shape.length));
        DType dtype = t.dtype();
        long grain = TileLoop.grain(width == 1 ? RowTotals.class : ColumnTotals.class, t.size(), GRAIN);
        try (Pins pins = new Pins()) {
            long source = pins.contiguous(t);
            Tensor result = inPlace ? t : StridedTensor.allocate(dtype, shape);
            long target = pins.address(result);
            if (t.size() == 0) return result;
            Split lanes = Split.ofRows(t.size() / length, length, grain);
            if (dtype.isComplex()) {
                RunningTotal loops = new RunningTotal(dtype, product);
                lanes.run((_, from, to) -> {
                    for (long lane = from; lane < to; lane++) {
                        long at = (lane / width * width * length + lane % width) * dtype.byteSize();
                        loops.along(source + at, target + at, length, width * dtype.byteSize());
                    }
                });
            } else if (width == 1) {
                lanes.run(RowTotals.of(dtype, product, source, target, length, t.size()));
            } else {
                new ColumnTotals(dtype, product, source, target, length, width).runAll(t.size(), grain);
            }
            return result;
        }
    }
}
