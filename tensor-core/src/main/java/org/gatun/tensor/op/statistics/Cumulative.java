package org.gatun.tensor.op.statistics;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.jspecify.annotations.Nullable;

/** Cumulative sums and products along an axis. */
public enum Cumulative {
    /** Running sums. */
    SUM("cumulativeSum"),
    /** Running products. */
    PRODUCT("cumulativeProd");

    private static final int GRAIN = 1 << 14;

    private final String operation;

    Cumulative(String operation) {
        this.operation = operation;
    }

    /** Accumulates a vector, which is the only case in which the standard lets the axis be left out. */
    public Tensor ofVector(Tensor t) {
        if (t.ndim() > 1) {
            throw new IllegalArgumentException(
                    "%s: %s has several axes; pass an axis, or flatten the tensor".formatted(operation, t.shape()));
        }
        return along(t, 0, null, false);
    }

    /** Accumulates along {@code axis} in {@code requested}, or else in the dtype that {@code sum} would give. */
    public Tensor along(Tensor t, int axis, @Nullable DType requested, boolean includeInitial) {
        Tensor operand = t.ndim() == 0 ? t.reshape(1) : t;
        int along = Shapes.axis(operation, axis, operand.ndim());
        DType dtype = requested != null ? requested : defaultType(t.dtype());
        if (t.dtype() == DType.STRING || dtype == DType.STRING || dtype == DType.BOOL) {
            throw new IllegalArgumentException(
                    "%s: cannot accumulate %s as %s; use numeric dtypes".formatted(operation, t.dtype(), dtype));
        }
        DType working = RunningTotal.workingType(dtype);
        if (t.dtype() == working && dtype == working && !includeInitial) return accumulate(operand, along, false);
        return Scope.compute(() -> {
            Tensor cast = operand.astype(dtype);
            Tensor totals = accumulate(dtype == working ? cast : cast.astype(working), along, true);
            Tensor result = dtype == working ? totals : totals.astype(dtype);
            if (!includeInitial) return result;
            long[] shape = result.shape().toArray();
            shape[along] = 1;
            return Tensor.concat(along, this == SUM ? Tensor.zeros(dtype, shape) : Tensor.ones(dtype, shape), result);
        });
    }

    private static DType defaultType(DType dtype) {
        if (dtype != DType.BOOL && !dtype.isInteger()) return dtype;
        return dtype.isUnsigned() ? DType.UINT64 : DType.INT64;
    }

    private Tensor accumulate(Tensor t, int axis, boolean inPlace) {
        long[] shape = t.shape().toArray();
        long length = shape[axis];
        long width = Shapes.size(operation, Arrays.copyOfRange(shape, axis + 1, shape.length));
        long size = t.dtype().byteSize();
        RunningTotal loops = new RunningTotal(t.dtype(), this == PRODUCT);
        Split spans = Split.ofRows(length == 0 ? 0 : t.size() / length, length, GRAIN);
        try (Pins pins = new Pins()) {
            long source = pins.contiguous(t);
            long workspace = width == 1 ? 0 : pins.scratch(RunningTotal.WORKSPACE_BYTES * spans.count());
            Tensor result = inPlace ? t : StridedTensor.allocate(t.dtype(), shape);
            long target = pins.address(result);
            spans.run((span, from, to) -> {
                long totals = workspace + span * RunningTotal.WORKSPACE_BYTES;
                for (long next = from; next < to; ) {
                    long column = next % width;
                    int count = (int) Math.min(RunningTotal.BLOCK, Math.min(width - column, to - next));
                    long top = ((next - column) * length + column) * size;
                    if (count == 1) {
                        loops.along(source + top, target + top, length, width * size);
                    } else {
                        loops.downColumns(source + top, target + top, length, width * size, count, totals);
                    }
                    next += count;
                }
            });
            return result;
        }
    }
}
