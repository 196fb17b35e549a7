package org.gatun.spark;

import java.util.List;
import org.gatun.linalg.Eigh;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Products of a distributed matrix with itself, formed in double precision in one pass. */
final class Covariance {
    private Covariance() {}

    static Tensor gram(RowBlocks<?> blocks, DType dtype, long columns) {
        Summary gram = new Reductions.Fold(block -> gram(Reductions.widened(block)), Tensor::add);
        return Scope.compute(() -> gram.over(blocks, bytes(columns)).getFirst().astype(dtype));
    }

    static PrincipalComponents pca(RowBlocks<?> blocks, DType dtype, long columns, long components) {
        try (Scope scope = Scope.open()) {
            List<Tensor> total = new Scatter().over(blocks, bytes(columns));
            long rows = (long) total.get(0).getDouble();
            if (rows < Math.max(2, components)) {
                throw new IllegalArgumentException(
                        "pca: %d rows are too few for %d components; pass at least two rows, and as many as components"
                                .formatted(rows, components));
            }
            Eigh eigh = Linalg.eigh(total.get(2));
            // Rounding can leave an eigenvalue of a singular matrix just below zero.
            Tensor squares = eigh.eigenvalues().flip(0).maximum(0);
            Tensor leading = squares.slice(Index.to(components));
            Tensor axes = eigh.eigenvectors().transpose().flip(0).slice(Index.to(components));
            Tensor signs =
                    axes.takeAlongAxis(axes.abs().argmax(Axes.keep(1)), 1).sign();
            return new PrincipalComponents(
                    scope.keep(total.get(1).astype(dtype)),
                    scope.keep(axes.multiply(signs).astype(dtype)),
                    scope.keep(leading.sqrt().astype(dtype)),
                    scope.keep(leading.divide(rows - 1).astype(dtype)),
                    scope.keep(leading.divide(squares.sum()).astype(dtype)));
        }
    }

    private static long bytes(long columns) {
        return (columns + 1) * columns * Double.BYTES;
    }

    private static Tensor gram(Tensor matrix) {
        return Linalg.matmul(matrix.transpose(), matrix);
    }

    private record Scatter() implements CentredSummary {
        @Override
        public List<Tensor> of(Tensor block) {
            Tensor centred = block.astype(DType.FLOAT64);
            Tensor mean = centred.mean(0);
            centred.subtract(mean, centred);
            return List.of(Tensor.scalar(DType.FLOAT64, block.size(0)), mean, gram(centred));
        }

        @Override
        public Tensor square(Tensor deviation) {
            return deviation.reshape(-1, 1).multiply(deviation);
        }
    }
}
