package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.tensor.DType.FLOAT32;
import static org.gatun.tensor.DType.INT32;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gatun.tensor.compile.loop.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormulaTest {
    @Test
    void aFormulaMayCallAnother() {
        Formula centred = Formula.of(x -> x.subtract(x.mean()));
        Formula outer = Formula.of(x -> centred.apply(x.multiply(2)).square());
        assertThat(outer.apply(Tensor.of(1.0, 2.0, 6.0)).toDoubleArray()).containsExactly(16, 4, 36);
    }

    private static final List<BinaryOperator<Tensor>> EXPRESSIONS = List.of(
            (a, b) -> a.square().add(b.square()).add(a.multiply(b).multiply(2)).sqrt(),
            (a, b) -> Tensor.where(a.greater(b), a.exp(), b.tanh()).multiply(0.5),
            (a, b) -> a.sin().add(b).sigmoid().log1p().astype(DType.FLOAT16).maximum(b.floor()),
            (a, b) -> a.less(3).logicalAnd(b.notEqual(0)).astype(INT32).add(a.astype(DType.INT8)),
            (a, b) -> a.subtract(b).square().sum(1),
            (a, b) -> a.exp().multiply(b).mean(Axes.keep(0)),
            (a, b) -> a.subtract(a.max(Axes.keep(1))).add(b.min()),
            (a, b) -> a.multiply(b).sum().sqrt());

    private static Tensor values(DType dtype, long seed, long... shape) {
        return Rng.seeded(seed).uniform(DType.FLOAT64, shape).multiply(9).astype(dtype);
    }

    private static void assertSame(Tensor actual, Tensor expected) {
        assertThat(actual.dtype()).isEqualTo(expected.dtype());
        assertThat(actual.shape()).isEqualTo(expected.shape());
        assertThat(actual.toDoubleArray()).isEqualTo(expected.toDoubleArray());
    }

    @ParameterizedTest
    @EnumSource(names = {"UINT8", "INT64", "FLOAT16", "FLOAT32", "FLOAT64"})
    void resultsEqualThoseOfTheEagerOperations(DType dtype) {
        try (Scope _ = Scope.open()) {
            Tensor a = values(dtype, 1, 70, 90);
            for (Tensor b :
                    List.of(values(dtype, 2, 90, 70).transpose(), values(FLOAT32, 3, 90), values(dtype, 4, 70, 1))) {
                for (BinaryOperator<Tensor> expression : EXPRESSIONS) {
                    assertSame(Formula.of(expression).apply(a, b), expression.apply(a, b));
                }
            }
        }
    }

    @Test
    void aFormulaTakesNoMemoryButItsResult() {
        Tensor a = Tensor.full(FLOAT32, 3, 500, 1000);
        Tensor b = Tensor.full(FLOAT32, 4, 1000);
        try (Scope _ = Scope.open().limit(4L * 500 * 1000 + 4 * 500)) {
            assertThat(Formula.of(EXPRESSIONS.getFirst()).apply(a, b).toFloatArray())
                    .containsOnly(7);
            assertThat(Formula.of(EXPRESSIONS.get(4)).apply(a, b).toFloatArray())
                    .hasSize(500)
                    .containsOnly(1000);
        }
    }

    @Test
    void theDestinationMayBeAnOperandOrOverlapOne() {
        Formula accumulate = Formula.of((c, a, b) -> c.add(a.multiply(b)));
        Tensor c = Tensor.arange(4);
        assertThat(accumulate.applyInto(c, c, c.slice("::-1"), c.select(0, 2))).isSameAs(c);
        assertThat(c.toLongArray()).containsExactly(6, 5, 4, 3);
        Tensor square = Tensor.arange(4).view(2, 2);
        Formula.of(x -> x.sum(0)).applyInto(square.select(0, 0), square);
        assertThat(square.toLongArray()).containsExactly(2, 4, 2, 3);
    }

    @Test
    void aFailureLeavesTheDestinationAlone() {
        Tensor out = Tensor.full(INT32, 5, 3);
        Tensor x = Tensor.of(new int[] {3, 2, 1});
        assertThatThrownBy(() -> Formula.of(a -> a.floorDivide(a.subtract(1))).applyInto(out, x))
                .isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> Formula.of(a -> a.sqrt()).applyInto(out, x)).hasMessageContaining("FLOAT64");
        assertThatThrownBy(() -> Formula.of(a -> a.sum()).applyInto(out, x)).hasMessageContaining("[3]");
        assertThat(out.toLongArray()).containsOnly(5);
    }

    @Test
    void aVeryLongFormulaIsSplitAndStillRight() {
        UnaryOperator<Tensor> logistic = start -> {
            Tensor x = start;
            for (int i = 0; i < 3000; i++) {
                x = x.multiply(x.negative().add(1)).multiply(3.7);
            }
            return x;
        };
        double expected = 0.25;
        for (int i = 0; i < 3000; i++) {
            expected = expected * (-expected + 1) * 3.7;
        }
        assertThat(Formula.of(logistic)
                        .apply(Tensor.full(DType.FLOAT64, 0.25, 20))
                        .toDoubleArray())
                .containsOnly(expected);
    }

    @Test
    void aNewConstantCompilesNoNewClass() {
        Tensor x = Tensor.ones(FLOAT32, 10);
        Formula.of(a -> a.multiply(0.5).add(0L)).apply(x);
        long before = Kernels.compiledCount();
        for (long i = 1; i < 50; i++) {
            long constant = i;
            Tensor result =
                    Formula.of(a -> a.multiply(constant + 0.5).add(constant)).apply(x);
            assertThat(result.getDouble(9)).isEqualTo(2 * i + 0.5);
        }
        assertThat(Kernels.compiledCount()).isEqualTo(before);
    }

    @Test
    void formulasTakeManyOperandsAndCapturedTensors() {
        Tensor captured = Tensor.arange(3);
        Formula total = Formula.of(80, x -> Stream.of(x).reduce(captured, Tensor::add));
        Tensor[] ones = Stream.generate(() -> Tensor.ones(INT32, 1)).limit(80).toArray(Tensor[]::new);
        assertThat(total.apply(ones).toLongArray()).containsExactly(80, 81, 82);
    }

    @Test
    void misuseIsExplained() {
        Tensor[] leaked = new Tensor[1];
        Formula identity = Formula.of(a -> leaked[0] = a);
        assertThatThrownBy(identity::apply).hasMessageContaining("takes 1");
        assertThatThrownBy(() -> Formula.of(a -> a.transpose())).hasMessageContaining("traced tensor");
        assertThatThrownBy(() -> Formula.of(a -> a.add(leaked[0]))).hasMessageContaining("another formula");
        assertThatThrownBy(() -> Formula.of(a -> a.exp(Tensor.arange(1)))).hasMessageContaining("applyInto");
    }
}
