package org.gatun.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Engine;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;
import org.gatun.tensor.kernel.TensorType;

/**
 * A factorisation or a solve over a batch of matrices, for operands of the shapes that it was made for.
 *
 * @param dtype the dtype that the kernel computes in
 * @param entries the type of each result for one entry of the batch
 */
record MatrixOp(String label, DType dtype, long[] batch, List<TensorType> entries, Consumer<Job> kernel) implements Op {
    /** Applies a kernel to the matrices of {@code a}. */
    static List<Tensor> apply(String op, Tensor a, List<TensorType> entries, Consumer<Job> kernel) {
        Job.requireFits(op, a, (double) a.size(-2) * a.size(-1));
        return Engine.applyAll(new MatrixOp(op, Operands.inexact(op, a), BatchShapes.of(a, 2), entries, kernel), a);
    }

    @Override
    public List<TensorType> checkAll(Tensor[] x) {
        List<TensorType> types = new ArrayList<>();
        for (TensorType entry : entries) types.add(new TensorType(entry.dtype(), Shapes.append(batch, entry.shape())));
        return types;
    }

    /** Everything but the results is released, and they too if the kernel throws. */
    @Override
    public List<Tensor> runAll(Tensor[] x, List<TensorType> types) {
        return Job.keepAll(() -> {
            try (Pins pins = new Pins()) {
                List<Tensor> results = new ArrayList<>();
                for (TensorType type : types) results.add(type.allocate(label));
                kernel.accept(new Job(label, dtype, batch, pins, List.of(x), results));
                return results;
            }
        });
    }
}
