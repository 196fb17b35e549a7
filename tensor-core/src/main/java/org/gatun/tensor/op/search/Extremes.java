package org.gatun.tensor.op.search;

import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.Walker;
import org.gatun.tensor.op.keys.AxisGroup;
import org.gatun.tensor.op.keys.ElementOrder;
import org.gatun.tensor.op.keys.KeyCodec;

/** The position of the first largest or smallest element, where a NaN beats every number. */
public record Extremes(Axes axes, boolean largest) implements Op.Single {
    private static final int GRAIN = 1 << 15;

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
                && group.inner() >= ExtremeScan.SHORT
                && group.length() <= Integer.MAX_VALUE;
        Tensor source = byColumns ? t : group.movedLast(t);
        try (Pins pins = new Pins()) {
            if (!keyed) return byComparison(pins, ElementOrder.between(pins, source, source), group, largest);
            KeyCodec codec = KeyCodec.of(t.dtype(), !largest).withNanLargest();
            long input = pins.contiguous(source);
            Split spans = Split.of(t.size(), GRAIN);
            long workspace = pins.scratch(ExtremeScan.WORKSPACE_BYTES * spans.count());
            Tensor result = StridedTensor.allocate(DType.INT64, group.resultShape());
            Search search =
                    new Search(codec, input, t.size(), group.length(), pins.address(result), workspace, spans.count());
            if (byColumns) {
                search.columns(result.size() / group.inner(), group.inner());
            } else {
                search.rows(result.size());
            }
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

    private record Search(
            KeyCodec codec, long input, long total, long length, long output, long workspace, int threads) {
        void rows(long rows) {
            if (rows < threads) {
                for (long row = 0; row < rows; row++) {
                    Raw.setLong(output + row * Long.BYTES, inSharedRow(element(row * length)));
                }
                return;
            }
            new Split(rows, threads).run((span, from, to) -> {
                ExtremeScan scan = scan(span);
                for (long row = from; row < to; row++) {
                    Raw.setLong(output + row * Long.BYTES, scan.inRow(element(row * length), length));
                }
            });
        }

        private long inSharedRow(long row) {
            long[] positions = new long[threads];
            Split spans = new Split(length, (int) Math.min(threads, length));
            spans.run((span, from, to) ->
                    positions[span] = from + scan(span).inRow(row + from * codec.byteSize(), to - from));
            long best = positions[0];
            for (long position : positions) {
                if (codec.keyAt(row, position) > codec.keyAt(row, best)) best = position;
            }
            return best;
        }

        void columns(long matrices, long width) {
            Walker lanes = Walker.of(new long[] {matrices, width}, new long[] {length * width, 1});
            new Split(matrices * width, threads).run((span, from, to) -> {
                ExtremeScan scan = scan(span);
                lanes.forEachRun(
                        from,
                        to,
                        ExtremeScan.BLOCK,
                        (offsets, count, first) -> scan.inColumns(
                                element(offsets[0]),
                                (int) length,
                                width * codec.byteSize(),
                                count,
                                output + first * Long.BYTES));
            });
        }

        private ExtremeScan scan(int span) {
            return new ExtremeScan(codec, workspace + span * ExtremeScan.WORKSPACE_BYTES, total);
        }

        private long element(long i) {
            return input + i * codec.byteSize();
        }
    }
}
