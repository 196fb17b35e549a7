package org.gatun.conformance.core;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.random.RandomGenerator;
import org.gatun.fft.FftOptions;
import org.gatun.tensor.Axes;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.ViewKind;

/** Draws an argument of any parameter type: often plausible, often at an edge of its range. */
final class AwkwardArguments {
    private static final long[] EDGES = {
        Long.MIN_VALUE, Long.MAX_VALUE, 1L << 62, -(1L << 62), 1L << 32, 1L << 31, 64, 65
    };
    private static final int[] INT_EDGES = {Integer.MIN_VALUE, Integer.MAX_VALUE, 64, -65};
    private static final double[] REALS = {0, 0.5, 1, -1, 3, 1e300, -1e300, 1e-320, Double.NaN, Double.POSITIVE_INFINITY
    };
    private static final long[][] SHAPES = {
        {}, {0}, {1}, {3}, {3}, {70}, {2, 3}, {3, 3}, {3, 1}, {0, 3}, {3, 0}, {2, 3, 3}
    };
    private static final long[][] HUGE_AND_EMPTY = {
        {0, 1L << 40}, {1L << 40, 0}, {0, Long.MAX_VALUE}, {Long.MAX_VALUE, 0}, {1L << 31, 0, 1L << 31}
    };
    private static final List<String> TEXTS =
            List.of("", ":", "::-1", "0", "..., None", "9223372036854775807::-9223372036854775808", "x");

    private final RandomTensors tensors;
    private final RandomGenerator random;
    private final List<GuardedView> views = new ArrayList<>();
    private final DType usualDtype;
    private final long[] usualShape;

    AwkwardArguments(long seed) {
        tensors = new RandomTensors(seed);
        random = tensors.random();
        usualDtype = oneOf(List.of(DType.values()));
        usualShape = oneOf(List.of(SHAPES));
    }

    void checkGuards() {
        views.forEach(GuardedView::assertGuardsIntact);
    }

    Object of(Class<?> type) {
        if (type.isEnum()) {
            return oneOf(List.of(type.getEnumConstants()));
        }
        if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), random.nextInt(4));
            for (int i = 0; i < Array.getLength(array); i++) {
                Array.set(array, i, of(type.getComponentType()));
            }
            return array;
        }
        return switch (type.getSimpleName()) {
            case "Tensor" -> tensor();
            case "boolean" -> random.nextBoolean();
            case "byte" -> (byte) random.nextInt();
            case "short" -> (short) random.nextInt();
            case "char" -> (char) random.nextInt();
            case "int" -> rarely() ? INT_EDGES[random.nextInt(INT_EDGES.length)] : random.nextInt(-2, 3);
            case "long" -> number();
            case "float" -> (float) real();
            case "double" -> real();
            case "String" -> oneOf(TEXTS);
            case "Complex" -> new Complex(real(), real());
            case "Axes" ->
                rarely()
                        ? Axes.none()
                        : random.nextBoolean() ? Axes.of((int[]) of(int[].class)) : Axes.keep((int[]) of(int[].class));
            case "FftOptions" ->
                FftOptions.defaults()
                        .withLengths(random.longs(random.nextInt(1, 3), 1, 8).toArray());
            case "Rng" -> Rng.seeded(1);
            case "Shape" -> Shape.of(oneOf(List.of(SHAPES)));
            case "Index" ->
                oneOf(List.of(Index.at(number()), Index.range(number(), number(), number() | 1), Index.newAxis()));
            case "List" -> List.of((Tensor[]) of(Tensor[].class));
            case "MemorySegment" -> segment();
            case "DoubleUnaryOperator" -> (DoubleUnaryOperator) x -> 1 / x;
            case "LongUnaryOperator" -> (LongUnaryOperator) x -> ~x;
            case "Class" -> oneOf(List.<Class<?>>of(double[].class, long[][].class, String[][].class, int.class));
            case "Object" -> of(oneOf(List.<Class<?>>of(long[][].class, String[].class, char[].class, double.class)));
            default -> throw new AssertionError("no way to draw a " + type + "; add one");
        };
    }

    private Tensor tensor() {
        DType dtype = random.nextBoolean()
                ? usualDtype
                : oneOf(List.of(DType.INT64, DType.BOOL, oneOf(List.of(DType.values()))));
        long[] shape = random.nextBoolean() ? usualShape : oneOf(List.of(SHAPES));
        return switch (random.nextInt(24)) {
            case 0 -> closed(dtype, shape);
            case 1, 3 -> Tensor.zeros(dtype, oneOf(List.of(HUGE_AND_EMPTY)));
            case 2 -> Tensor.wrap(segment(), dtype == DType.STRING ? DType.BOOL : dtype, shape);
            default -> guarded(dtype, shape);
        };
    }

    private Tensor guarded(DType dtype, long[] shape) {
        Tensor values = rarely() ? tensors.special(dtype, shape) : tensors.uniform(dtype, 0, 3, shape);
        views.add(GuardedView.of(values, oneOf(List.of(ViewKind.values()))));
        return views.getLast().tensor();
    }

    private static Tensor closed(DType dtype, long[] shape) {
        try (Scope _ = Scope.open()) {
            return Tensor.zeros(dtype, shape);
        }
    }

    /** Returns random bytes, which as booleans are mostly neither 0 nor 1. */
    private MemorySegment segment() {
        byte[] bytes = new byte[70 * DType.COMPLEX128.byteSize()];
        random.nextBytes(bytes);
        MemorySegment segment = Tensor.of(bytes).segment();
        return rarely() ? segment.asReadOnly() : segment;
    }

    private long number() {
        return rarely() ? EDGES[random.nextInt(EDGES.length)] : random.nextLong(-1, 4);
    }

    private double real() {
        return REALS[random.nextInt(REALS.length)];
    }

    private boolean rarely() {
        return random.nextInt(5) == 0;
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
