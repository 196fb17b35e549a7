package org.gatun.tensor.op.search;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.MachineCode;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.AxisGroup;
import org.gatun.tensor.op.keys.ElementOrder;
import org.gatun.tensor.op.keys.KeyCodec;
import org.jspecify.annotations.Nullable;

/** The position of the first largest or smallest element, where a NaN beats every number. */
public record Extremes(Axes axes, boolean largest) implements Op.Single {
    private static final int GRAIN = 1 << 15;

    /** Machine code is faster on a transposed copy of fewer columns. */
    private static final int WIDE = 100;

    @Override
    public String label() {
        return largest ? "argmax" : "argmin";
    }

    /** Positions along several axes are counted in C order. */
    @Override
    public TensorType check(Tensor[] x) {
        AxisGroup group = AxisGroup.of(label(), x[0], axes);
        if (group.length() == 0) {
            throw new IllegalArgumentException(
                    "%s: %s has no elements along the searched axes; check for an empty tensor first"
                            .formatted(label(), x[0].shape()));
        }
        return new TensorType(DType.INT64, group.resultShape());
    }

    @Override
    public Tensor run(Tensor[] x, TensorType type) {
        Tensor t = x[0];
        AxisGroup group = AxisGroup.of(label(), t, axes);
        boolean keyed = KeyCodec.supports(t.dtype());
        boolean byColumns = keyed
                && group.isAdjacent()
                && t.isContiguous()
                && group.inner() >= (MachineCode.isReady() ? WIDE : ExtremeScan.SHORT)
                && group.length() <= Integer.MAX_VALUE;
        Tensor source = byColumns ? t : group.movedLast(t);
        try (Pins pins = new Pins()) {
            if (!keyed) return byComparison(pins, ElementOrder.between(pins, source, source), group, largest);
            KeyCodec codec = KeyCodec.of(t.dtype(), !largest).withNanLargest();
            long input = pins.contiguous(source);
            MachineCode machine = byColumns ? null : MachineExtremes.of(t.dtype(), largest);
            int threads = Split.of(
                            t.size(), machine == null ? TileLoop.grain(TileExtremes.class, t.size(), GRAIN) : GRAIN)
                    .count();
            long workspace = byColumns || group.length() > Tiles.LENGTH || threads > 1
                    ? pins.scratch(ExtremeScan.WORKSPACE_BYTES * threads)
                    : 0;
            Tensor result = StridedTensor.allocate(DType.INT64, group.resultShape());
            long width = byColumns ? group.inner() : 1;
            new Search(codec, machine, input, group.length(), width, pins.address(result), workspace)
                    .all(result.size(), threads);
            return result;
        }
    }

    private static Tensor byComparison(Pins pins, ElementOrder comparison, AxisGroup group, boolean largest) {
        Tensor result = StridedTensor.allocate(DType.INT64, group.resultShape());
        long output = pins.address(result);
        long length = group.length();
        Split.ofRows(result.size(), length, GRAIN).run((_, from, to) -> {
            for (long row = from; row < to; row++) {
                long first = row * length;
                long best = first;
                for (long i = first + 1; i < first + length && !comparison.isNan(best); i++) {
                    int order = comparison.compare(i, best);
                    if (comparison.isNan(i) || (largest ? order > 0 : order < 0)) best = i;
                }
                Raw.setLong(output + row * Long.BYTES, best - first);
            }
        });
        return result;
    }

    /** Searches rows, or where the {@code width} is more than 1 the columns of matrices. */
    private record Search(
            KeyCodec codec,
            @Nullable MachineCode machine,
            long input,
            long length,
            long width,
            long output,
            long workspace)
            implements Split.Task {
        void all(long lanes, int threads) {
            if (width > 1 || lanes >= threads) {
                new Split(lanes, threads).run(this);
                return;
            }
            for (long row = 0; row < lanes; row++) {
                Raw.setLong(output + row * Long.BYTES, inSharedRow(element(row * length), threads));
            }
        }

        @Override
        public void run(int span, long from, long to) {
            ExtremeScan scan = scan(span);
            if (width == 1) {
                scan.inRows(element(from * length), to - from, length, output + from * Long.BYTES);
                return;
            }
            for (long lane = from; lane < to; ) {
                long column = lane % width;
                int count = (int) Math.min(ExtremeScan.BLOCK, Math.min(width - column, to - lane));
                scan.inColumns(
                        element((lane - column) * length + column),
                        (int) length,
                        width * codec.byteSize(),
                        count,
                        output + lane * Long.BYTES);
                lane += count;
            }
        }

        private long inSharedRow(long row, int threads) {
            long[] positions = new long[threads];
            new Split(length, (int) Math.min(threads, length)).run(new Split.Task() {
                @Override
                public void run(int span, long from, long to) {
                    positions[span] = from + scan(span).inRow(row + from * codec.byteSize(), to - from);
                }
            });
            long best = positions[0];
            for (long position : positions) {
                if (codec.keyAt(row, position) > codec.keyAt(row, best)) best = position;
            }
            return best;
        }

        private ExtremeScan scan(int span) {
            return new ExtremeScan(codec, workspace + span * ExtremeScan.WORKSPACE_BYTES, machine);
        }

        private long element(long i) {
            return input + i * codec.byteSize();
        }
    }
}
