package org.gatun.bench.cases;

import static org.gatun.bench.Library.NUMPY;
import static org.gatun.bench.Library.PYTORCH;
import static org.gatun.bench.Traffic.Loop.READ;
import static org.gatun.bench.cases.Sizes.*;

import java.util.List;
import java.util.function.UnaryOperator;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Reductions and scans. */
final class ReductionCases implements Family {
    /** Room for the peers that add 4096 floats one after another. */
    private static final double SUM_ERROR = 1e-5;

    @Override
    public boolean isCore() {
        return true;
    }

    @Override
    public List<Case> cases() {
        Input square = Input.uniform(1, SIDE, SIDE);
        return List.of(
                sum("sum/64K", "`sum`, 64K", Input.uniform(1, 64 * K), a -> a.sum()),
                // ND4J's sum of so many fractions has only four right digits. Small whole numbers add exactly.
                Case.unary("sum/16M", "`sum`, 16M", Input.integers(DType.FLOAT32, -3, 4, 1, LARGE), a -> a.sum())
                        .target(NUMPY, 1.5)
                        .streams(READ, LARGE_BYTES),
                sumAlong(0, square),
                sumAlong(1, square),
                Case.unary("max-axis-1", "`max` along axis 1, 4096²", square, a -> a.max(1))
                        .streams(READ, LARGE_BYTES),
                sum("var-axis-0", "`var` along axis 0, 4096²", square, a -> a.var(0)),
                Case.unary("argmax", "`argmax`, 16M", Input.normal(1, LARGE), a -> a.argmax())
                        .streams(READ, LARGE_BYTES),
                sum("softmax", "`softmax` of rows, 4096²", Input.normal(1, SIDE, SIDE), a -> a.softmax(1)),
                Case.unary(
                        "cumulative-sum",
                        "`cumulativeSum`, 1M",
                        Input.integers(DType.FLOAT32, -3, 4, 1, M),
                        a -> a.cumulativeSum(0)));
    }

    private static Case sumAlong(int axis, Input square) {
        return sum("sum-axis-" + axis, "`sum` along axis " + axis + ", 4096²", square, a -> a.sum(axis))
                .target(NUMPY, 2)
                .target(PYTORCH, 1)
                .streams(READ, LARGE_BYTES);
    }

    private static Case sum(String name, String description, Input input, UnaryOperator<Tensor> operation) {
        return Case.unary(name, description, input, operation).tolerance(SUM_ERROR, 0);
    }
}
