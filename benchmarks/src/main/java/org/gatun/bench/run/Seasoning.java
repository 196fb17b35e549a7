package org.gatun.bench.run;

import java.util.List;
import java.util.function.BinaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/**
 * Gives a JVM the past of a long-running service: many operations on many element types, layouts and sizes, in native
 * memory and in Java arrays, often enough for the JIT compiler to build on those profiles.
 */
final class Seasoning {
    private static final long MINIMUM_NANOS = 5_000_000_000L;
    private static final int MINIMUM_PASSES = 3;

    private static final List<DType> DTYPES = List.of(
            DType.INT8,
            DType.UINT8,
            DType.INT16,
            DType.INT32,
            DType.INT64,
            DType.FLOAT16,
            DType.FLOAT32,
            DType.FLOAT64);

    private static final List<BinaryOperator<Tensor>> OPERATIONS = List.of(
            Tensor::add,
            Tensor::subtract,
            Tensor::multiply,
            Tensor::divide,
            Tensor::maximum,
            (a, b) -> Tensor.where(a.less(b), a, b),
            (a, b) -> a.add(b.select(0, 0)),
            (a, _) -> a.exp(),
            (a, _) -> a.tanh(),
            (a, _) -> a.sqrt(),
            (a, _) -> a.astype(DType.FLOAT32).softmax(1),
            (a, _) -> a.copy(),
            (a, _) -> a.sum(),
            (a, _) -> a.sum(0),
            (a, _) -> a.mean(1),
            (a, _) -> a.max(),
            (a, _) -> a.argmax(),
            (a, _) -> a.cumulativeSum(1),
            (a, _) -> a.sort(),
            (a, _) -> a.argsort(),
            (a, _) -> a.take(Tensor.arange(4), 0),
            (a, b) -> a.get(a.less(b)),
            (a, b) -> Tensor.concat(a, b));

    private Seasoning() {}

    static void run() {
        long end = System.nanoTime() + MINIMUM_NANOS;
        for (int pass = 0; pass < MINIMUM_PASSES || System.nanoTime() < end; pass++) {
            int side = pass % 8 == 1 ? 256 : 8 + pass % 57;
            try (Scope _ = Scope.open()) {
                int size = side * side;
                exercise(Tensor.wrap(new float[size], side, side));
                exercise(Tensor.wrap(new double[size], side, side));
                exercise(Tensor.wrap(new int[size], side, side));
                for (DType dtype : DTYPES) {
                    exercise(Tensor.zeros(dtype, side, side));
                }
            }
        }
    }

    private static void exercise(Tensor square) {
        square.copyFrom(Tensor.arange(square.size())
                .remainder(97)
                .reshape(square.shape().toArray())
                .astype(square.dtype()));
        Tensor other = square.add(1);
        for (Tensor operand : List.of(square, square.transpose(), square.slice("::-1, ::-1"))) {
            for (BinaryOperator<Tensor> operation : OPERATIONS) {
                try (Scope _ = Scope.open()) {
                    Tensor _ = operation.apply(operand, other);
                }
            }
        }
    }
}
