package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gatun.fft.Fft;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Op;
import org.gatun.tensor.kernel.TensorType;
import org.gatun.tensor.kernel.TracedTensor;
import org.junit.jupiter.api.Test;

/** Every public function reaches its operands through operations, and each of those foretells its results. */
class OperationsTest {
    /** Functions that give elements or addresses to Java, or whose next step depends on values. */
    private static final String READERS =
            "get(?!$).*|set[A-Z].*|to[A-Z].*|.*Iterator|.*Stream|map.*|allclose|segment|strides|offset"
                    + "|version|sharesMemoryWith|histogram|bincount|quantile|lstsq|pinv|matrixRank|cond|.*Norm";

    private final Set<String> labels = new TreeSet<>();

    /** Runs each operation, and compares what it gives with what it promised. */
    private final class Checked extends TracedTensor {
        private final Tensor value;

        Checked(Tensor value) {
            this.value = value;
        }

        @Override
        protected List<Tensor> record(Op op, Tensor[] operands) {
            Tensor[] x = Stream.of(operands)
                    .map(t -> t instanceof Checked checked ? checked.value : t)
                    .toArray(Tensor[]::new);
            List<TensorType> types = op.checkAll(x);
            List<Tensor> results = op.runAll(x, types);
            assertThat(results).as(op.label()).hasSameSizeAs(types);
            for (int i = 0; i < types.size(); i++) {
                long[] shape = results.get(i).shape().toArray();
                long[] promised = types.get(i).shape().clone();
                Arrays.setAll(promised, axis -> promised[axis] == TensorType.UNKNOWN ? shape[axis] : promised[axis]);
                assertThat(shape).as(op.label()).isEqualTo(promised);
                assertThat(results.get(i).dtype())
                        .as(op.label())
                        .isEqualTo(types.get(i).dtype());
            }
            labels.add(op.label());
            return results.stream().<Tensor>map(Checked::new).toList();
        }

        @Override
        protected Tensor example() {
            return value;
        }
    }

    @Test
    void everyFunctionIsAnOperationOrIsMadeOfThem() throws IllegalAccessException {
        Set<String> bypasses = new TreeSet<>();
        for (Method method : Stream.of(Tensor.class, Linalg.class, Fft.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method -> method.getDeclaringClass() != Object.class)
                .toList()) {
            // An awkward count of iterations would be carried out.
            for (long call = 0; call < 40 && !method.getName().matches("randomizedSvd"); call++) {
                AwkwardArguments draw = new AwkwardArguments(method.toString().hashCode() + (call << Integer.SIZE));
                try (Scope _ = Scope.open().limit(1 << 24)) {
                    Object receiver = Modifier.isStatic(method.getModifiers()) ? null : traced(draw.of(Tensor.class));
                    method.invoke(
                            receiver,
                            Stream.of(method.getParameterTypes())
                                    .map(type -> traced(draw.of(type)))
                                    .toArray());
                } catch (InvocationTargetException e) {
                    if (e.getCause() instanceof Error error) {
                        throw new AssertionError(method.toString(), error);
                    }
                    if (String.valueOf(e.getCause().getMessage()).contains("a traced tensor")
                            && !method.getName().matches(READERS)) {
                        bypasses.add(method.getName());
                    }
                }
            }
        }
        assertThat(bypasses).isEmpty();
        assertThat(labels)
                .contains(
                        "add", "sum", "slice", "take", "sort", "concat", "copyFrom", "matmul", "svd", "solve", "irfft");
    }

    private Object traced(Object argument) {
        return switch (argument) {
            case Tensor tensor -> new Checked(tensor);
            case Tensor[] tensors -> Stream.of(tensors).map(Checked::new).toArray(Tensor[]::new);
            case List<?> tensors -> tensors.stream().map(this::traced).toList();
            default -> argument;
        };
    }
}
