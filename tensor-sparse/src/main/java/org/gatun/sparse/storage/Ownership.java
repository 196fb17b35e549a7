package org.gatun.sparse.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gatun.sparse.kernel.RowArrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;

/** Makes the result of an operation a matrix of its own: narrow indices, no shared memory, no temporaries left. */
public final class Ownership {
    private Ownership() {}

    /** Builds a matrix from new tensors in a scope of its own, and hands it to the current one. */
    public static SparseStorage compute(Supplier<SparseStorage> creation) {
        return compute(List::of, operands -> creation.get());
    }

    /** Runs an operation in a scope of its own and hands the result to the current one. */
    public static SparseStorage compute(
            Supplier<List<SparseStorage>> source, Function<List<SparseStorage>, SparseStorage> operation) {
        try (Scope scope = Scope.open()) {
            List<SparseStorage> operands = source.get();
            List<Tensor> taken = new ArrayList<>();
            operands.forEach(operand -> taken.addAll(tensors(operand)));
            SparseStorage result = operation.apply(operands);
            DType indexType = RowArrays.indexType(
                    result.rows(), result.columns(), result.values().size());
            UnaryOperator<Tensor> own = tensor -> {
                boolean shared = tensor.size() == 0 || taken.stream().anyMatch(tensor::sharesMemoryWith);
                Tensor separate = shared ? tensor.copy() : tensor;
                taken.add(separate);
                return separate;
            };
            return result.map(
                            indices -> indices.dtype() == indexType ? own.apply(indices) : indices.astype(indexType),
                            own)
                    .map(scope::keep, scope::keep);
        }
    }

    private static List<Tensor> tensors(SparseStorage storage) {
        return switch (storage) {
            case ByRow(RowArrays arrays) -> List.of(arrays.pointers(), arrays.indices(), arrays.values());
            case ByColumn(ByRow transpose) -> tensors(transpose);
            case Coordinates entries -> List.of(entries.rowIndices(), entries.columnIndices(), entries.values());
        };
    }
}
