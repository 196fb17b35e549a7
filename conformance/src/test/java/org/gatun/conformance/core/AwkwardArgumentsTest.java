package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gatun.tensor.MemoryLimitException;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Every public method, given arguments of any kind, returns or refuses clearly, and writes only inside its views. */
class AwkwardArgumentsTest {
    private static final int CALLS_PER_METHOD = Integer.getInteger("gatun.calls", 30);
    private static final Set<Class<?>> REFUSALS = Set.of(
            IllegalArgumentException.class,
            IndexOutOfBoundsException.class,
            IllegalStateException.class,
            ArithmeticException.class,
            MemoryLimitException.class);

    private final Map<String, String> faults = new TreeMap<>();

    @Test
    void everyCallReturnsOrIsRefusedWithARemedy() throws IllegalAccessException {
        List<Method> methods = Stream.of(Tensor.class, Rng.class)
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(method -> method.getDeclaringClass() != Object.class)
                .filter(method -> !method.getName().matches("setState|restore"))
                .sorted(Comparator.comparing(Method::toString))
                .toList();

        for (Method method : methods) {
            for (long call = 0; call < CALLS_PER_METHOD; call++) {
                try (Scope _ = Scope.open().limit(1 << 24)) {
                    call(method, new AwkwardArguments(method.toString().hashCode() + (call << Integer.SIZE)));
                }
            }
        }

        assertThat(methods).hasSizeGreaterThan(400);
        assertThat(String.join("\n", faults.values())).isEmpty();
    }

    private void call(Method method, AwkwardArguments draw) throws IllegalAccessException {
        Object receiver = Modifier.isStatic(method.getModifiers())
                ? null
                : method.getDeclaringClass() == Rng.class ? Rng.seeded(1) : draw.of(Tensor.class);
        Object[] arguments =
                Arrays.stream(method.getParameterTypes()).map(draw::of).toArray();
        try {
            method.invoke(receiver, arguments);
        } catch (InvocationTargetException e) {
            Throwable thrown = e.getCause();
            if (!REFUSALS.contains(thrown.getClass())
                    || !String.valueOf(thrown.getMessage()).contains("; ")) {
                StackTraceElement origin = Arrays.stream(thrown.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("org.gatun"))
                        .findFirst()
                        .orElse(null);
                faults.putIfAbsent(
                        thrown.getClass() + " " + origin,
                        describe(receiver) + "." + method.getName() + describe(arguments) + ": " + thrown + " at "
                                + origin);
            }
        }
        draw.checkGuards();
    }

    private static String describe(@Nullable Object value) {
        return switch (value) {
            case Tensor tensor -> tensor.dtype() + "" + tensor.shape();
            case Object[] values ->
                Arrays.stream(values)
                        .map(AwkwardArgumentsTest::describe)
                        .toList()
                        .toString();
            case List<?> values -> describe(values.toArray());
            case null, default -> Arrays.deepToString(new Object[] {value}).replaceAll("^.|.$", "");
        };
    }
}
