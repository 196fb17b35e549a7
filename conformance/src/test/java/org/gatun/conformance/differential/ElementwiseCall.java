package org.gatun.conformance.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** Calls an elementwise method by name, which also proves that it has each overload. */
final class ElementwiseCall {
    private ElementwiseCall() {}

    /** Calls {@code operands[0].name(operands[1], ...)}, into a destination if there is one. */
    static Tensor invoke(String name, List<Object> operands, @Nullable Tensor destination) {
        List<Object> arguments = new ArrayList<>(operands.subList(1, operands.size()));
        if (destination != null) {
            arguments.add(destination);
        }
        Class<?>[] types =
                arguments.stream().map(ElementwiseCall::parameterType).toArray(Class<?>[]::new);
        try {
            Tensor result =
                    (Tensor) Tensor.class.getMethod(name, types).invoke(operands.getFirst(), arguments.toArray());
            assertThat(destination == null || result == destination)
                    .as("returns its destination")
                    .isTrue();
            return result;
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new AssertionError(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private static Class<?> parameterType(Object argument) {
        return switch (argument) {
            case Long _ -> long.class;
            case Double _ -> double.class;
            default -> Tensor.class;
        };
    }
}
