package org.gatun.tensor.op.create;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.GridIndexing;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Literals;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Raw;
import org.gatun.tensor.kernel.RawElements;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.Split;
import org.gatun.tensor.kernel.StridedTensor;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.TextStorage;
import org.gatun.tensor.op.view.Windows;

/** Matrices with a pattern: diagonals, triangles, one-hot rows and coordinate grids. */
public final class Patterns {
    private static final long GRAIN = 1 << 16;

    private Patterns() {}

    /** Returns zeros with ones on diagonal {@code k}. */
    public static Tensor eye(DType dtype, long rows, long columns, long k) {
        Tensor one = Literals.of("eye", dtype, 1);
        Shapes.size("eye", new long[] {rows, columns});
        Tensor result = Tensor.zeros(dtype, rows, columns);
        Engine.apply(new Windows.Diagonal(k, 0, 1, false), result).copyFrom(one);
        return result;
    }

    /** Returns the matrix with a vector on diagonal {@code k}, or a matrix's diagonal {@code k}. */
    public static Tensor diag(Tensor tensor, long k) {
        if (tensor.ndim() == 2) {
            return tensor.diagonal(k);
        }
        long side = tensor.size() + Math.abs(k);
        if (tensor.ndim() != 1 || side < 0) {
            throw new IllegalArgumentException("diag: cannot use shape " + tensor.shape() + " with k = " + k
                    + "; give a vector or a matrix, and use diagonal for a stack of matrices");
        }
        Tensor result = Tensor.zeros(tensor.dtype(), side, side);
        Engine.apply(new Windows.Diagonal(k, 0, 1, false), result).copyFrom(tensor);
        return result;
    }

    /** A copy that keeps diagonal {@code k} and what is below it, or if not {@code lower} above it. */
    public record Triangular(long k, boolean lower) implements Op.Single {
        @Override
        public String label() {
            return lower ? "tril" : "triu";
        }

        @Override
        public TensorType check(Tensor[] x) {
            Tensor tensor = x[0];
            if (tensor.ndim() < 2) {
                throw new IllegalArgumentException(
                        label() + ": shape " + tensor.shape() + " holds no matrix; give at least two axes");
            }
            return TensorType.of(tensor);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            Tensor tensor = x[0];
            long rows = tensor.size(-2);
            long columns = tensor.size(-1);
            long shift = Math.clamp(k, -rows, columns) + (lower ? 1 : 0);
            try (Pins pins = new Pins()) {
                StridedTensor result = pins.pin(tensor.copy());
                long length = Math.max(1, columns);
                Split.of(result.size() / length, Math.ceilDiv(GRAIN, length)).run(new Split.Task() {
                    @Override
                    public void run(int span, long from, long to) {
                        for (long row = from; row < to; row++) {
                            long cut = Math.clamp(row % rows + shift, 0, columns);
                            clear(result, row * columns + (lower ? cut : 0), lower ? columns - cut : cut);
                        }
                    }
                });
                return result;
            }
        }
    }

    private static void clear(StridedTensor tensor, long first, long count) {
        if (tensor.storage() instanceof TextStorage text) {
            for (long i = 0; i < count; i++) {
                text.set(first + i, "");
            }
        } else {
            Raw.zero(tensor.address() + first * tensor.elementSize(), count * tensor.elementSize());
        }
    }

    /** A last axis of {@code classes} that is 1 at each label. */
    public record OneHot(long classes, DType dtype) implements Op.Single {
        @Override
        public TensorType check(Tensor[] x) {
            Tensor labels = x[0];
            Literals.requireNumeric("oneHot", dtype);
            if (!labels.dtype().isInteger()) {
                throw new IllegalArgumentException(
                        "oneHot: the labels are " + labels.dtype() + ", not integers; convert them with astype");
            }
            long[] shape = Shapes.append(labels.shape().toArray(), classes);
            Shapes.size("oneHot", shape);
            return new TensorType(dtype, shape);
        }

        @Override
        public Tensor run(Tensor[] x, TensorType type) {
            Tensor labels = x[0];
            try (Pins pins = new Pins()) {
                long source = pins.contiguous(labels);
                Tensor result = Tensor.zeros(dtype, type.shape());
                long address = pins.address(result);
                long one = pins.contiguous(Literals.of("oneHot", dtype.realType(), 1));
                int partBytes = dtype.realType().byteSize();
                DType labelType = labels.dtype();
                for (long i = 0, count = labels.size(); i < count; i++) {
                    long label = RawElements.getLong(labelType, source + i * labelType.byteSize());
                    if (label < 0 || label >= classes) {
                        throw new IndexOutOfBoundsException("oneHot: label " + label + " is not one of " + classes
                                + " classes; number the labels from 0, or give more classes");
                    }
                    Raw.setBits(
                            address + (i * classes + label) * dtype.byteSize(), partBytes, Raw.getBits(one, partBytes));
                }
                return result;
            }
        }
    }

    /** Returns each vector repeated over the axes of the others. */
    public static List<Tensor> meshgrid(GridIndexing indexing, List<Tensor> vectors) {
        long[] shape = new long[vectors.size()];
        for (int i = 0; i < shape.length; i++) {
            shape[gridAxis(indexing, i, shape.length)] = vectors.get(i).size();
        }
        Shapes.size("meshgrid", shape);
        Tensor[] grids = new Tensor[shape.length];
        for (int i = 0; i < grids.length; i++) {
            long[] alone = new long[shape.length];
            Arrays.fill(alone, 1);
            alone[gridAxis(indexing, i, shape.length)] = vectors.get(i).size();
            grids[i] = vectors.get(i).reshape(alone).broadcastTo(shape).copy();
        }
        return List.of(grids);
    }

    private static int gridAxis(GridIndexing indexing, int argument, int count) {
        return indexing == GridIndexing.XY && count > 1 && argument < 2 ? 1 - argument : argument;
    }
}
