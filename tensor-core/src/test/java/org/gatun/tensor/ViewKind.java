package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** Ways to store the same elements, for functions that only move them. */
enum ViewKind {
    CONTIGUOUS,
    TRANSPOSED,
    REVERSED,
    STEPPED,
    JAVA_ARRAY,
    FOREIGN_SEGMENT;

    static Stream<Arguments> inEveryDtype() {
        return Arrays.stream(DType.values())
                .flatMap(dtype -> Arrays.stream(values()).map(k -> Arguments.of(dtype, k)));
    }

    /** Returns 0, 1, 2 and so on in {@code shape}, encoded as {@link #encode} does. */
    Tensor counting(DType dtype, long... shape) {
        return holding(dtype, Tensor.arange(Shape.of(shape).size()).reshape(shape));
    }

    /** Returns a writable tensor of this kind with the encoded {@code numbers}. */
    Tensor holding(DType dtype, Tensor numbers) {
        long[] shape = numbers.shape().toArray();
        Tensor tensor = blank(dtype, shape);
        tensor.copyFrom(encode(dtype, numbers.toLongArray()).reshape(shape));
        return tensor;
    }

    /** Returns small numbers as elements of any dtype; a {@code BOOL} tells whether one is a multiple of 3. */
    static Tensor encode(DType dtype, long... numbers) {
        Tensor tensor = Tensor.zeros(dtype, numbers.length);
        for (int i = 0; i < numbers.length; i++) {
            switch (dtype) {
                case STRING -> tensor.setString(numbers[i] == 0 ? "" : "s" + numbers[i], i);
                case BOOL -> tensor.setBoolean(numbers[i] % 3 != 0, i);
                case COMPLEX64, COMPLEX128 -> tensor.setComplex(new Complex(numbers[i], 2.0 * numbers[i]), i);
                default -> tensor.setLong(numbers[i], i);
            }
        }
        return tensor;
    }

    /** Asserts that {@code actual} has the dtype, the shape and the encoded numbers. */
    static void assertHolds(Tensor actual, DType dtype, Shape shape, long... numbers) {
        assertThat(actual.dtype()).isEqualTo(dtype);
        assertThat(actual.shape()).isEqualTo(shape);
        assertThat(elements(actual)).isEqualTo(elements(encode(dtype, numbers)));
    }

    static void assertHolds(Tensor actual, DType dtype, Shape shape, String numbers) {
        assertHolds(
                actual,
                dtype,
                shape,
                Stream.of(numbers.split(" ")).mapToLong(Long::parseLong).toArray());
    }

    private static Object elements(Tensor tensor) {
        if (tensor.dtype() == DType.STRING) {
            return tensor.toStringArray();
        }
        return tensor.dtype().isComplex() ? tensor.toComplexArray() : tensor.toDoubleArray();
    }

    private Tensor blank(DType dtype, long[] shape) {
        long size = Shape.of(shape).size();
        ViewKind kind = dtype == DType.STRING && compareTo(JAVA_ARRAY) >= 0 ? STEPPED : this;
        return switch (kind) {
            case CONTIGUOUS -> Tensor.zeros(dtype, shape);
            case TRANSPOSED -> Tensor.zeros(dtype, shape).transpose().copy().transpose();
            case REVERSED -> Tensor.zeros(dtype, shape).flip();
            case STEPPED -> Tensor.zeros(dtype, 2 * size + 3).slice("3::2").view(shape);
            case JAVA_ARRAY -> inside(MemorySegment.ofArray(new long[2 * (int) size + 2]), dtype, shape);
            case FOREIGN_SEGMENT -> inside(Arena.ofAuto().allocate(16 * size + 16, 16), dtype, shape);
        };
    }

    private static Tensor inside(MemorySegment segment, DType dtype, long[] shape) {
        return Tensor.wrap(segment, dtype, Shape.of(shape).size() + 1)
                .slice("1:")
                .view(shape);
    }
}
