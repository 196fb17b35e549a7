package org.gatun.learn.autograd;

import static org.gatun.learn.autograd.FiniteDifferences.check;
import static org.gatun.learn.autograd.FiniteDifferences.parameter;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every gradient against finite differences. The families are listed by reflection, so a new function is covered. */
class GradientTest {
    private static final Set<String> POSITIVE_ONLY = Set.of("sqrt", "rsqrt", "log", "log2", "log10", "acosh", "pow");

    private final Rng rng = Rng.seeded(3);

    @TestFactory
    Stream<DynamicTest> functionsOfOneVariable() {
        return methods(MathFunctions.class)
                .map(method -> dynamicTest(method.getName(), () -> {
                    Variable x = inDomainOf(method, 3, 4);
                    if (!method.getName().equals("relu")) {
                        assertThatTensor(call(method, x).value()).isExactly(onTensor(method, x.value()));
                    }
                    check(() -> call(method, x), List.of(x));
                    check(() -> call(method, x.transpose().slice("::-2")), List.of(x));
                }));
    }

    @TestFactory
    Stream<DynamicTest> functionsOfTwoVariablesWithBroadcasting() {
        long[][][] shapes = {{{2, 3}, {2, 3}}, {{2, 1, 3}, {4, 1}}, {{}, {3}}, {{3}, {}}, {{0, 3}, {3}}};
        return methods(ArithmeticFunctions.class, Variable.class)
                .filter(method -> !method.getName().equals("matmul"))
                .map(method -> dynamicTest(method.getName(), () -> {
                    for (long[][] pair : shapes) {
                        Variable a = inDomainOf(method, pair[0]);
                        Variable b = parameter(rng, -2, 2, pair[1]);
                        assertThatTensor(call(method, a, b).value()).isExactly(onTensor(method, a.value(), b.value()));
                        check(() -> call(method, a, b), List.of(a, b));
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> functionsOfAVariableAndANumber() {
        return methods(ArithmeticFunctions.class, double.class)
                .map(method -> dynamicTest(method.getName(), () -> {
                    Variable x = inDomainOf(method, 6);
                    check(() -> call(method, x, 0.3), List.of(x));
                    Variable floats = x.astype(DType.FLOAT32);
                    assertThatTensor(call(method, floats, 0.3).value())
                            .isCloseTo(onTensor(method, floats.value(), 0.3), 1e-6, 0);
                }));
    }

    @TestFactory
    Stream<DynamicTest> reductionsAlongAnyAxes() {
        List<Axes> choices = List.of(Axes.of(), Axes.of(1), Axes.of(-1, 0), Axes.keep(0, 2), Axes.keep());
        return methods(ReductionFunctions.class, Axes.class)
                .map(method -> dynamicTest(method.getName(), () -> {
                    Variable x = parameter(rng, -2, 2, 2, 3, 2);
                    for (Axes axes : choices) {
                        assertThatTensor(call(method, x, axes).value()).isExactly(onTensor(method, x.value(), axes));
                        check(() -> call(method, x, axes), List.of(x));
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> functionsOfAListOfAxes() {
        return methods(ReductionFunctions.class, int[].class)
                .map(method -> dynamicTest(method.getName(), () -> {
                    Variable x = parameter(rng, -2, 2, 2, 3, 2);
                    for (Object axes : new int[][] {{}, {1}, {-1, 0}}) {
                        assertThatTensor(call(method, x, axes).value()).isExactly(onTensor(method, x.value(), axes));
                        check(() -> call(method, x, axes), List.of(x));
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> viewsIndexingAndJoins() {
        Tensor repeated = Tensor.of(new long[] {2, 0, 2, -1});
        Tensor rows = Tensor.of(new boolean[] {true, false});
        Tensor checkered = Tensor.arange(12).reshape(3, 4).remainder(3).equal(0);
        return Stream.of(
                gradientOf("reshape", x -> x.transpose().reshape(6, -1)),
                gradientOf("view", x -> x.view(4, 6)),
                gradientOf("flatten", Variable::flatten),
                gradientOf("expandDims and squeeze", x -> x.expandDims(1).exp().squeeze(1)),
                gradientOf("swapaxes", x -> x.swapaxes(0, -2)),
                gradientOf("matrixTranspose", Variable::matrixTranspose),
                gradientOf("flip", x -> x.flip(0, 2)),
                gradientOf("permuteDims", x -> x.permuteDims(2, 0, 1)),
                gradientOf("broadcastTo", x -> x.slice(":, :1").broadcastTo(2, 2, 3, 4)),
                gradientOf("slice", x -> x.slice("1:, ::-1, None, 1::2")),
                gradientOf("typed slice", x -> x.slice(Index.at(1), Index.range(1, 3))),
                gradientOf("empty slice", x -> x.slice("0:0")),
                gradientOf("select", x -> x.select(1, -1)),
                gradientOf("take", x -> x.take(repeated, 1)),
                gradientOf("take a matrix", x -> x.take(repeated.reshape(2, 2), -1)),
                gradientOf("takeAlongAxis", x -> x.takeAlongAxis(repeated.reshape(2, 2, 1), 1)),
                gradientOf("takeAlongAxis of a row", x -> x.slice("0, :1").takeAlongAxis(repeated.reshape(2, 2), -1)),
                gradientOf("get by mask", x -> x.get(rows)),
                gradientOf("get by indices", x -> x.get(Tensor.of(new long[] {1, 0, 1, 1}), repeated)),
                gradientOf("repeat", x -> x.repeat(2, 1)),
                gradientOf("tile", x -> x.tile(2, 1)),
                gradientOf("roll", x -> x.roll(1, 2)),
                gradientOf("pad", x -> x.pad(new long[][] {{0, 1}, {2, 0}, {1, 1}})),
                gradientOf("diagonal", Variable::diagonal),
                gradientOf("slidingWindowView", x -> x.slidingWindowView(1, 2, 2)),
                gradientOf("concat", x -> Variable.concat(List.of(x, x.detach().slice("..., :0"), x.sin()), -1)),
                gradientOf("stack", x -> Variable.stack(List.of(x, x.sin()), -2)),
                gradientOf(
                        "where",
                        x -> Variable.where(
                                checkered, x, x.select(1, 0).expandDims(1).sin())),
                gradientOf("cumulativeSum", x -> x.cumulativeSum(-2)),
                gradientOf("negative", Variable::negative),
                gradientOf("clip", x -> x.clip(-0.5, 1)),
                gradientOf(
                        "clip between variables",
                        x -> x.slice("0").clip(x.slice("1"), x.slice("1, 0").cos())),
                gradientOf("sample variance", x -> x.var(Axes.of(1), 1)),
                gradientOf("sample deviation", x -> x.std(Axes.keep(2), 1)),
                gradientOf("shared subexpression", x -> {
                    Variable y = x.tanh();
                    return y.multiply(y).add(y.sum(0)).subtract(x);
                }));
    }

    @Test
    void matmulOfVectorsMatricesAndBatches() {
        long[][][] shapes = {
            {{2, 3}, {3, 4}},
            {{3}, {3}},
            {{3}, {3, 2}},
            {{2, 3}, {3}},
            {{3}, {2, 3, 2}},
            {{2, 2, 3}, {3}},
            {{2, 1, 2, 3}, {3, 3, 2}},
            {{2, 0}, {0, 3}}
        };
        for (long[][] pair : shapes) {
            Variable a = parameter(rng, -1, 1, pair[0]);
            Variable b = parameter(rng, -1, 1, pair[1]);
            check(() -> a.matmul(b), List.of(a, b));
        }
    }

    private DynamicTest gradientOf(String name, UnaryOperator<Variable> function) {
        return dynamicTest(name, () -> {
            Variable x = parameter(rng, -2, 2, 2, 3, 4);
            check(() -> function.apply(x), List.of(x));
        });
    }

    private Variable inDomainOf(Method method, long... shape) {
        return POSITIVE_ONLY.contains(method.getName())
                ? parameter(rng, 1.1, 3, shape)
                : parameter(rng, -0.9, 0.9, shape);
    }

    private static Stream<Method> methods(Class<?> family, Class<?>... parameterTypes) {
        return Arrays.stream(family.getMethods())
                .filter(method -> Arrays.equals(method.getParameterTypes(), parameterTypes))
                .sorted(Comparator.comparing(Method::getName));
    }

    private static Variable call(Method method, Variable x, Object... arguments) {
        try {
            return (Variable) method.invoke(x, arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Tensor onTensor(Method method, Tensor x, Object... arguments) throws ReflectiveOperationException {
        Class<?>[] types = Arrays.stream(method.getParameterTypes())
                .map(type -> type == Variable.class ? Tensor.class : type)
                .toArray(Class<?>[]::new);
        return (Tensor) Tensor.class.getMethod(method.getName(), types).invoke(x, arguments);
    }
}
