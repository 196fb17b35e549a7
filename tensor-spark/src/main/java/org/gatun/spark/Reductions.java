package org.gatun.spark;

import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/** Reductions over axes that include the rows. Floating-point totals are kept in double precision. */
final class Reductions {
    private Reductions() {}

    static Tensor sum(RowBlocks<?> blocks, RowType type, int[] axes) {
        requireRows("sum", type, axes);
        return Scope.compute(() -> {
            DType dtype = type.emptyBlock().sum(axes).dtype();
            boolean exact = dtype.isInteger();
            Summary sum = new Fold(block -> (exact ? block : widened(block)).sum(axes), Tensor::add);
            return sum.over(blocks, bytes(type, axes)).getFirst().astype(dtype);
        });
    }

    static Tensor extreme(RowBlocks<?> blocks, RowType type, int[] axes, boolean largest) {
        requireRows(largest ? "max" : "min", type, axes);
        Summary extreme = largest
                ? new Fold(block -> block.max(axes), Tensor::maximum)
                : new Fold(block -> block.min(axes), Tensor::minimum);
        return extreme.over(blocks, bytes(type, axes)).getFirst();
    }

    static Tensor mean(RowBlocks<?> blocks, RowType type, int[] axes) {
        requireRows("mean", type, axes);
        return Scope.compute(() -> {
            DType dtype = type.emptyBlock().mean(axes).dtype();
            List<Tensor> total = new CountedSum(axes).over(blocks, bytes(type, axes));
            return total.get(1).divide(total.get(0)).astype(dtype);
        });
    }

    static Tensor variance(RowBlocks<?> blocks, RowType type, Axes along, double correction, boolean root) {
        int[] axes = along.toArray();
        requireRows(root ? "std" : "var", type, axes);
        return Scope.compute(() -> {
            Tensor like = type.emptyBlock().var(along, correction);
            List<Tensor> total = new Moments(axes).over(blocks, bytes(type, axes));
            Tensor variance = total.get(2).divide(Math.max(0, total.get(0).getDouble() - correction));
            return (root ? variance.sqrt() : variance)
                    .astype(like.dtype())
                    .reshape(like.shape().toArray());
        });
    }

    static Tensor widened(Tensor block) {
        DType dtype = block.dtype().isComplex() ? DType.COMPLEX128 : DType.FLOAT64;
        return block.dtype() == dtype ? block : block.astype(dtype);
    }

    private static void requireRows(String operation, RowType type, int[] axes) {
        int ndim = type.shape().length + 1;
        Shapes.axisBits(operation, axes, ndim);
        if (axes.length > 0 && Arrays.stream(axes).noneMatch(axis -> axis == 0 || axis == -ndim)) {
            throw new IllegalArgumentException(
                    "%s: axes %s leave a result for every row, which may not fit on the driver; include axis 0, or reduce inside map"
                            .formatted(operation, Arrays.toString(axes)));
        }
    }

    /** Bounds a summary, which has at most two complex doubles for each element of the result. */
    private static long bytes(RowType type, int[] axes) {
        int ndim = type.shape().length + 1;
        long bytes = 2L * DType.COMPLEX128.byteSize();
        long reduced = Shapes.axisBits("reduce", axes, ndim);
        for (int axis = 1; axis < ndim; axis++) {
            bytes *= (reduced >>> axis & 1) == 0 ? type.shape()[axis - 1] : 1;
        }
        return bytes;
    }

    private static Tensor count(Tensor block, Tensor reduced) {
        return Tensor.scalar(DType.FLOAT64, block.size() / Math.max(1, reduced.size()));
    }

    record Fold(BlockFunction reduce, BlockOperator combine) implements Summary {
        @Override
        public List<Tensor> of(Tensor block) {
            return List.of(reduce.apply(block));
        }

        @Override
        public void absorb(List<Tensor> total, List<Tensor> next) {
            total.getFirst().copyFrom(combine.apply(total.getFirst(), next.getFirst()));
        }
    }

    private record CountedSum(int[] axes) implements Summary {
        @Override
        public List<Tensor> of(Tensor block) {
            Tensor sum = widened(block).sum(axes);
            return List.of(count(block, sum), sum);
        }

        @Override
        public void absorb(List<Tensor> total, List<Tensor> next) {
            for (int i = 0; i < total.size(); i++) {
                total.get(i).add(next.get(i), total.get(i));
            }
        }
    }

    private record Moments(int[] axes) implements CentredSummary {
        @Override
        public List<Tensor> of(Tensor block) {
            Tensor wide = widened(block);
            Tensor mean = wide.mean(axes);
            Tensor count = count(block, mean);
            return List.of(count, mean, wide.var(Axes.of(axes), 0).multiply(count));
        }

        @Override
        public Tensor square(Tensor deviation) {
            return deviation.abs().square();
        }
    }
}
