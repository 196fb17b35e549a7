package org.gatun.bench.nd4j;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gatun.bench.Workload;
import org.gatun.tensor.Tensor;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.MemoryWorkspaceManager;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.api.memory.enums.LearningPolicy;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Makes workloads of ND4J code. Each call runs in a workspace, which is how ND4J reuses the memory of results. */
final class Nd {
    private static final WorkspaceConfiguration WORKSPACE = WorkspaceConfiguration.builder()
            .policyLearning(LearningPolicy.FIRST_LOOP)
            .build();

    private Nd() {}

    /** Sets up from the inputs, untimed, and returns the operation to time. */
    @FunctionalInterface
    interface Setup {
        Callable<INDArray> prepare(List<INDArray> inputs) throws Exception;
    }

    static Workload.Factory unary(UnaryOperator<INDArray> operation) {
        return twin(in -> () -> operation.apply(in.get(0)));
    }

    static Workload.Factory binary(BinaryOperator<INDArray> operation) {
        return twin(in -> () -> operation.apply(in.get(0), in.get(1)));
    }

    static Workload.Factory twin(Setup setup) {
        return inputs -> {
            List<INDArray> arrays = inputs.stream().map(Nd::toArray).toList();
            MemoryWorkspaceManager workspaces = Nd4j.getWorkspaceManager();
            return new Workload<>(
                    () -> workspaces.getAndActivateWorkspace(WORKSPACE, "call"),
                    setup.prepare(arrays),
                    Nd::toTensor,
                    () -> {
                        workspaces.destroyAllWorkspacesForCurrentThread();
                        arrays.forEach(INDArray::close);
                    });
        };
    }

    private static INDArray toArray(Tensor tensor) {
        long[] shape = tensor.shape().toArray();
        return switch (tensor.dtype()) {
            case FLOAT32 -> Nd4j.create(tensor.toFloatArray(), shape, DataType.FLOAT);
            case FLOAT64 -> Nd4j.create(tensor.toDoubleArray(), shape, DataType.DOUBLE);
            default ->
                Nd4j.create(tensor.toLongArray(), shape, DataType.INT64)
                        .castTo(DataType.fromNumpy(tensor.dtype().name().toLowerCase(Locale.ROOT)));
        };
    }

    private static Tensor toTensor(INDArray array) {
        // Outside the workspace, which would otherwise learn to hold these copies too.
        try (MemoryWorkspace _ = Nd4j.getWorkspaceManager().scopeOutOfWorkspaces();
                INDArray copy = array.dup('c')) {
            Tensor flat = copy.dataType() == DataType.FLOAT
                    ? Tensor.wrap(copy.data().asFloat())
                    : Tensor.wrap(copy.data().asDouble());
            return flat.view(array.shape());
        }
    }
}
