package org.gatun.bench.pytorch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gatun.bench.Workload;
import org.gatun.tensor.Tensor;

/** Makes workloads of PyTorch code. Each call runs in an {@link NDScope}, which frees whatever the call made. */
final class Torch {
    private Torch() {}

    /** Sets up from the inputs, untimed, and returns the operation to time. */
    @FunctionalInterface
    interface Setup {
        Callable<NDArray> prepare(NDManager manager, List<NDArray> inputs) throws Exception;
    }

    static Workload.Factory unary(UnaryOperator<NDArray> operation) {
        return twin((_, in) -> () -> operation.apply(in.get(0)));
    }

    static Workload.Factory binary(BinaryOperator<NDArray> operation) {
        return twin((_, in) -> () -> operation.apply(in.get(0), in.get(1)));
    }

    static Workload.Factory twin(Setup setup) {
        return inputs -> {
            NDManager manager = NDManager.newBaseManager();
            Callable<NDArray> operation = setup.prepare(
                    manager,
                    inputs.stream().map(input -> toArray(manager, input)).toList());
            return new Workload<>(NDScope::new, operation, Torch::toTensor, manager::close);
        };
    }

    private static NDArray toArray(NDManager manager, Tensor tensor) {
        Shape shape = new Shape(tensor.shape().toArray());
        NDArray array = switch (tensor.dtype()) {
            case FLOAT32 -> manager.create(tensor.toFloatArray(), shape);
            case FLOAT64 -> manager.create(tensor.toDoubleArray(), shape);
            default -> manager.create(tensor.toLongArray(), shape);
        };
        // The copy moves the data from a Java buffer into memory that PyTorch allocated and aligned.
        return array.toType(dataType(tensor), false).duplicate();
    }

    private static DataType dataType(Tensor tensor) {
        return switch (tensor.dtype()) {
            case BOOL -> DataType.BOOLEAN;
            default -> DataType.valueOf(tensor.dtype().name());
        };
    }

    private static Tensor toTensor(NDArray array) {
        Tensor flat = array.getDataType() == DataType.FLOAT32
                ? Tensor.wrap(array.toFloatArray())
                : Tensor.wrap(array.toType(DataType.FLOAT64, false).toDoubleArray());
        return flat.view(array.getShape().getShape());
    }
}
