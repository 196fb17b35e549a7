package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.tensor.ViewKind.assertHolds;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IterationOpsTest {
    @ParameterizedTest
    @EnumSource(ViewKind.class)
    void visitsElementsInLogicalOrder(ViewKind kind) {
        Tensor x = kind.counting(DType.INT16, 30, 2, 70);
        long[] expected = LongStream.range(0, x.size()).toArray();
        assertThat(x.longStream().toArray()).isEqualTo(expected);
        assertThat(x.doubleStream().mapToLong(Math::round).toArray()).isEqualTo(expected);
        assertThat(x.mapLong(value -> value << 40).toLongArray())
                .isEqualTo(Arrays.stream(expected).map(v -> v << 40).toArray());
        assertThat(x.map(Math::sqrt).toDoubleArray())
                .isEqualTo(Arrays.stream(expected).mapToDouble(Math::sqrt).toArray());
        assertThat(kind.counting(DType.STRING, 2, 2).stringStream()).containsExactly("", "s1", "s2", "s3");
    }

    @ParameterizedTest
    @EnumSource(ViewKind.class)
    void copiesIntoJavaArrays(ViewKind kind) {
        Tensor x = kind.counting(DType.FLOAT32, 2, 2);
        assertThat(x.toNestedArray(float[][].class)).isDeepEqualTo(new float[][] {{0, 1}, {2, 3}});
        assertThat(x.toNestedArray(long[][].class)).isDeepEqualTo(new long[][] {{0, 1}, {2, 3}});
        assertThat(x.toIntArray()).containsExactly(0, 1, 2, 3);
        assertThat(x.toShortArray()).containsExactly(0, 1, 2, 3);
        assertThat(x.toByteArray()).containsExactly(0, 1, 2, 3);
        assertThat(x.toBooleanArray()).containsExactly(false, true, true, true);
        assertThat(kind.counting(DType.COMPLEX64, 2).toComplexArray())
                .containsExactly(new Complex(0, 0), new Complex(1, 2));
        assertThat(kind.counting(DType.STRING, 2, 1).toNestedArray(String[][].class))
                .isDeepEqualTo(new String[][] {{""}, {"s1"}});
    }

    @Test
    void iteratorsEndAndSeeWrites() {
        Tensor x = Tensor.of(7.5);
        PrimitiveIterator.OfDouble values = x.doubleIterator();
        x.setDouble(8.5);
        assertThat(values.nextDouble()).isEqualTo(8.5);
        assertThatThrownBy(values::nextDouble).isInstanceOf(NoSuchElementException.class);
        assertThat(Tensor.zeros(DType.INT8, 3, 0).longIterator().hasNext()).isFalse();
        assertThat(x.broadcastTo(1L << 33).doubleStream().count()).isEqualTo(1L << 33);
    }

    @Test
    void alongAxisGivesWritableViews() {
        Tensor x = Tensor.zeros(DType.INT32, 2, 3);
        int next = 0;
        for (Tensor column : x.alongAxis(-1)) {
            column.fill(next++);
        }
        assertThat(x.toIntArray()).containsExactly(0, 1, 2, 0, 1, 2);
    }

    @Test
    void mapKeepsAFloatingDtype() {
        assertHolds(Tensor.of(1f, 2f).map(x -> 3 * x), DType.FLOAT32, Shape.of(2), 3, 6);
    }

    @Test
    void aFunctionThatClosesTheScopeGetsAnException() {
        Scope scope = Scope.open();
        Tensor x = Tensor.arange(10_000);
        PrimitiveIterator.OfLong values = x.longIterator();
        assertThatIllegalStateException()
                .isThrownBy(() -> x.map(value -> {
                    scope.close();
                    return value;
                }));
        assertThatIllegalStateException().isThrownBy(values::nextLong);
    }

    @Test
    void refusesArraysThatCannotHoldTheTensor() {
        Tensor x = Tensor.arange(4).reshape(2, 2);
        List<Runnable> calls = List.of(
                () -> x.toNestedArray(long[].class),
                () -> x.toNestedArray(Object[][].class),
                x::toStringArray,
                x::stringStream,
                () -> Tensor.of("a").toIntArray(),
                () -> Tensor.of(new Complex(1, 1)).toIntArray(),
                () -> Tensor.of(new Complex(1, 1)).doubleStream(),
                () -> Tensor.of(1).broadcastTo(1L << 31).toIntArray());
        calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
    }
}
