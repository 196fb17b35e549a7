package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.SharedData;
import org.junit.jupiter.api.Test;

class ArrayApiNamesTest {
    /** These live in other modules, whose tests cover them. */
    private static final Set<String> OTHER_MODULES = Set.of("linalg", "fft", "from_dlpack");

    @Test
    void everyFunctionOfTheStandardExistsUnderItsCamelCaseName() throws IOException {
        List<String> names =
                standard().stream().map(entry -> javaName(entry[1])).toList();

        assertThat(names).hasSize(130);
        assertThat(names).filteredOn(name -> methods(name).isEmpty()).isEmpty();
    }

    @Test
    void everyElementwiseFunctionTakesADestination() throws IOException {
        List<String> names = standard().stream()
                .filter(entry -> entry[0].equals("elementwise"))
                .map(entry -> javaName(entry[1]))
                .toList();

        assertThat(names)
                .isNotEmpty()
                .filteredOn(name -> !takesDestination(name))
                .isEmpty();
    }

    private static boolean takesDestination(String name) {
        List<Method> overloads = methods(name);
        int operands =
                overloads.stream().mapToInt(Method::getParameterCount).min().orElseThrow();
        return overloads.stream()
                .anyMatch(method -> method.getParameterCount() == operands + 1
                        && method.getParameterTypes()[operands] == Tensor.class);
    }

    private static List<String[]> standard() throws IOException {
        return Files.readAllLines(SharedData.root().resolveSibling("array-api-functions.txt")).stream()
                .map(line -> line.split("\\s+"))
                .filter(entry -> !OTHER_MODULES.contains(entry[0]) && !OTHER_MODULES.contains(entry[1]))
                .toList();
    }

    private static String javaName(String name) {
        return name.equals("asarray")
                ? "of"
                : Pattern.compile("_(.)")
                        .matcher(name)
                        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }

    private static List<Method> methods(String name) {
        return List.of(Tensor.class, DType.class).stream()
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(method -> method.getName().equals(name))
                .toList();
    }
}
