package org.gatun.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.linalg.product.Matmul;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.StridedTensor;

/** Sums of products over chosen axes, each a rearrangement around one matrix product. */
final class Contractions {
    private Contractions() {}

    static Tensor dot(Tensor a, Tensor b) {
        Matmul.resultType("dot", a, b);
        if (a.ndim() == 0 || b.ndim() == 0) return a.multiply(b);
        if (a.ndim() == 1 || b.ndim() <= 2) return Matmul.multiply("dot", a, b);
        return tensordot("dot", a, b, new int[] {-1}, new int[] {-2});
    }

    static Tensor tensordot(Tensor a, Tensor b, int count) {
        if (count < 0 || count > Math.min(a.ndim(), b.ndim())) {
            throw new IllegalArgumentException("tensordot: cannot sum over " + count + " axes of " + a.shape() + " and "
                    + b.shape() + "; pass from 0 to " + Math.min(a.ndim(), b.ndim()));
        }
        return tensordot(
                "tensordot",
                a,
                b,
                IntStream.range(-count, 0).toArray(),
                IntStream.range(0, count).toArray());
    }

    static Tensor tensordot(String op, Tensor a, Tensor b, int[] axesOfA, int[] axesOfB) {
        int[] summedA = normalised(op, axesOfA, a);
        int[] summedB = normalised(op, axesOfB, b);
        long[] summed = lengths(a, summedA);
        if (!Arrays.equals(summed, lengths(b, summedB))) {
            throw new IllegalArgumentException(op + ": axes " + Arrays.toString(axesOfA) + " of " + a.shape()
                    + " and axes " + Arrays.toString(axesOfB) + " of " + b.shape()
                    + " do not align; pair axes of equal length");
        }
        int[] freeA = others(summedA, a);
        int[] freeB = others(summedB, b);
        long k = Shapes.size(op, summed);
        return Scope.compute(() -> {
            Tensor left = a.permuteDims(join(freeA, summedA)).reshape(Shapes.size(op, lengths(a, freeA)), k);
            Tensor right = b.permuteDims(join(summedB, freeB)).reshape(k, Shapes.size(op, lengths(b, freeB)));
            return Matmul.multiply(op, left, right).reshape(Shapes.append(lengths(a, freeA), lengths(b, freeB)));
        });
    }

    static Tensor vecdot(Tensor a, Tensor b, int axis) {
        Tensor x = a.moveaxis(Shapes.axis("vecdot", axis, a.ndim()), -1);
        Tensor y = b.moveaxis(Shapes.axis("vecdot", axis, b.ndim()), -1);
        if (x.size(-1) != y.size(-1)) {
            throw new IllegalArgumentException(
                    "vecdot: " + a.shape() + " and " + b.shape() + " do not align along axis " + axis + " ("
                            + x.size(-1) + " != " + y.size(-1) + "); pass vectors of one length");
        }
        long[] batch = BatchShapes.broadcast("vecdot", x, 1, y, 1);
        return Scope.compute(
                () -> Matmul.multiply("vecdot", Operands.conjugate(x).expandDims(-2), y.expandDims(-1))
                        .reshape(batch));
    }

    static Tensor power(Tensor a, long exponent) {
        Operands.requireSquare("matrixPower", a);
        Operands.numeric("matrixPower", a);
        return Scope.compute(() -> {
            if (exponent == 0) {
                return Operands.identity(a.dtype(), a)
                        .broadcastTo(a.shape().toArray())
                        .copy();
            }
            Tensor base = exponent < 0 ? Solving.inverse("matrixPower", a) : a;
            // Read as unsigned, this is right for Long.MIN_VALUE too.
            long bits = Math.abs(exponent);
            Tensor result = base.copy();
            if (bits == 1) return result;
            Tensor square = Tensor.zerosLike(result);
            for (long bit = Long.highestOneBit(bits) >>> 1; bit != 0; bit >>>= 1) {
                Linalg.matmul(result, result, square);
                if ((bits & bit) == 0) result.copyFrom(square);
                else Linalg.matmul(square, base, result);
            }
            return result;
        });
    }

    static Tensor covariance(Tensor x, boolean hasVariablesInRows, double correction) {
        if (x.ndim() == 0) throw new IllegalArgumentException("cov: a 0-d tensor has no observations; pass a vector");
        return Scope.compute(() -> {
            if (x.ndim() == 1) {
                return covariance(x.expandDims(0), true, correction).reshape();
            }
            Tensor data = StridedTensor.cast(x, Operands.inexact("cov", x));
            // Centring in the caller's layout avoids a transposing copy; BLAS reads either.
            Tensor centred = data.subtract(data.mean(Axes.keep(hasVariablesInRows ? -1 : -2)));
            Tensor variables = hasVariablesInRows ? centred : centred.matrixTranspose();
            Tensor sums = Matmul.multiply("cov", variables, Operands.adjoint(variables));
            return sums.divide(Math.max(0, variables.size(-1) - correction), sums);
        });
    }

    private static int[] normalised(String op, int[] axes, Tensor tensor) {
        int[] positive = Arrays.stream(axes)
                .map(axis -> Shapes.axis(op, axis, tensor.ndim()))
                .toArray();
        if (Arrays.stream(positive).distinct().count() != positive.length) {
            throw new IllegalArgumentException(
                    op + ": axes " + Arrays.toString(axes) + " of " + tensor.shape() + " repeat; name each axis once");
        }
        return positive;
    }

    private static int[] others(int[] axes, Tensor tensor) {
        return IntStream.range(0, tensor.ndim())
                .filter(axis -> Arrays.stream(axes).noneMatch(named -> named == axis))
                .toArray();
    }

    private static int[] join(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private static long[] lengths(Tensor tensor, int[] axes) {
        return Arrays.stream(axes).mapToLong(tensor::size).toArray();
    }
}
