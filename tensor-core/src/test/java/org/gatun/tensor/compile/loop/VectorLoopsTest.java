package org.gatun.tensor.compile.loop;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.ir.Stages;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Reduction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.kernel.VectorChoice;
import org.gatun.tensor.kernel.VectorWarmup;
import org.gatun.tensor.kernel.Vectors;
import org.gatun.tensor.op.elementwise.Arithmetic;
import org.gatun.tensor.op.elementwise.Comparison;
import org.gatun.tensor.op.elementwise.FloatingPoint;
import org.gatun.tensor.op.elementwise.Logic;
import org.gatun.tensor.op.elementwise.Transcendental;
import org.gatun.tensor.op.reduce.Extremum;
import org.gatun.tensor.op.reduce.Product;
import org.gatun.tensor.op.reduce.StatisticTerm;
import org.gatun.tensor.op.reduce.Summation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the vector form of every function, cast and reduction to its scalar and interpreted forms, bit for bit. */
class VectorLoopsTest {
    private static final int LENGTH = 83;
    private static final double[] SPECIAL = {
        0,
        -0.0,
        1,
        -1,
        0.5,
        2.5,
        31,
        64,
        88.8,
        -104,
        710,
        -745,
        1e-40,
        1e-310,
        65520,
        3e9,
        -1e19,
        1e300,
        Double.NaN,
        1 / 0.0,
        -1 / 0.0
    };

    @AfterEach
    void restorePolicy() {
        VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
    }

    static Stream<DType> dtypes() {
        return Stream.of(DType.values()).filter(dtype -> dtype != DType.STRING && !dtype.isComplex());
    }

    private static Tensor values(DType dtype, long seed, int length, boolean special) {
        SplittableRandom random = new SplittableRandom(seed);
        if (dtype.isInteger() && special) {
            return Tensor.wrap(random.longs(length)
                            .map(bits -> bits >> random.nextInt(64))
                            .toArray())
                    .astype(dtype);
        }
        double[] values = new double[length];
        Arrays.setAll(
                values,
                i -> special && i % 2 == 0
                        ? SPECIAL[random.nextInt(SPECIAL.length)]
                        : Math.scalb(random.nextGaussian(), random.nextInt(-9, 6)));
        return Tensor.wrap(values).astype(dtype);
    }

    private static Object outcome(VectorChoice.Policy policy, Supplier<Tensor> operation) {
        VectorChoice.setPolicy(policy);
        Tensor result;
        try {
            result = operation.get();
        } catch (IllegalArgumentException | ArithmeticException refused) {
            return refused.getMessage();
        }
        return elements(result);
    }

    private static List<Object> elements(Tensor result) {
        Tensor flat = result.reshape(-1);
        return LongStream.range(0, flat.size())
                .<Object>mapToObj(i -> flat.dtype().isInteger() ? flat.getLong(i) : flat.getComplex(i))
                .toList();
    }

    private static void assertFormsAgree(Object name, Supplier<Tensor> operation) {
        assertThat(Vectors.areFast()).isTrue();
        Object interpreted = outcome(VectorChoice.Policy.NEVER, operation);
        assertThat(outcome(VectorChoice.Policy.MACHINE, operation)).isEqualTo(interpreted);
        assertThat(outcome(VectorChoice.Policy.SCALAR, operation))
                .as("scalar %s", name)
                .isEqualTo(interpreted);
        assertThat(outcome(VectorChoice.Policy.AT_ONCE, operation))
                .as("vector %s", name)
                .isEqualTo(interpreted);
    }

    private static int arity(ElementFunction op) {
        return switch (op.name()) {
            case "CLIP", "WHERE" -> 3;
            case "ADD",
                    "SUBTRACT",
                    "MULTIPLY",
                    "DIVIDE",
                    "FLOOR_DIVIDE",
                    "REMAINDER",
                    "POW",
                    "COMPLEX",
                    "ATAN2",
                    "HYPOT",
                    "LOGADDEXP",
                    "COPYSIGN",
                    "NEXTAFTER" -> 2;
            case "LOGICAL_NOT", "BITWISE_INVERT" -> 1;
            default -> op instanceof Comparison || op instanceof Logic ? 2 : 1;
        };
    }

    @ParameterizedTest
    @MethodSource("dtypes")
    void elementwiseFunctions(DType dtype) {
        try (Scope _ = Scope.open()) {
            Tensor a = values(dtype, 1, LENGTH, true);
            Tensor b = values(dtype, 2, LENGTH, true);
            Object[] operands = {a, b, values(dtype, 3, LENGTH, true).select(0, 1)};
            Stream.<ElementFunction[]>of(
                            Arithmetic.values(),
                            Transcendental.values(),
                            FloatingPoint.values(),
                            Comparison.values(),
                            Logic.values())
                    .flatMap(Stream::of)
                    .filter(op ->
                            op.typing() != Typing.UNCHANGED && !(op instanceof Transcendental && !dtype.isFloating()))
                    .forEach(op ->
                            assertFormsAgree(op, () -> Elementwise.apply(op, Arrays.copyOf(operands, arity(op)))));
            assertFormsAgree("nanToNum", a::nanToNum);
            assertFormsAgree("isclose", () -> a.isclose(b, 0.5, 1));
            assertFormsAgree("scalar", () -> a.multiply(3).add(0.5));
            dtypes().forEach(target -> assertFormsAgree(target, () -> a.astype(target)));
        }
    }

    @ParameterizedTest
    @MethodSource("dtypes")
    void reductions(DType dtype) {
        try (Scope _ = Scope.open()) {
            for (boolean special : new boolean[] {false, true}) {
                Tensor matrix = values(dtype, 4, 17 * LENGTH, special).view(17, LENGTH);
                for (int axis : new int[] {0, 1}) {
                    Stream.<Reduction[]>of(Summation.values(), Extremum.values(), Product.values())
                            .flatMap(Stream::of)
                            .forEach(fold -> assertFormsAgree(
                                    fold,
                                    () -> Elementwise.reduce("test", fold, Axes.of(axis), StatisticTerm.SAME, matrix)));
                    assertFormsAgree("var", () -> matrix.var(axis));
                    assertFormsAgree("softmax", () -> matrix.softmax(axis));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dtypes")
    void everySecondElementIsGathered(DType dtype) {
        try (Scope _ = Scope.open()) {
            for (int length : new int[] {47, 48, 129, 9001}) {
                Tensor rows = values(dtype, 7, 2 * length, false).view(2, length);
                for (Tensor view : List.of(rows.slice(":, ::2"), rows.slice(":, 1::2"), rows.slice("::-1, ::2"))) {
                    List<Object> expected = LongStream.range(0, 2)
                            .mapToObj(row -> elements(view.select(0, row)))
                            .flatMap(List::stream)
                            .toList();
                    assertThat(outcome(VectorChoice.Policy.AT_ONCE, view::copy)).isEqualTo(expected);
                    assertThat(outcome(VectorChoice.Policy.NEVER, () -> view.maximum(view)))
                            .isEqualTo(expected);
                }
            }
        }
    }

    /** A loop that the JIT could not keep in registers would make hundreds of bytes of garbage per vector. */
    @Test
    void optimisedLoopsAgreeWithScalarOnesAndMakeNoGarbage() throws InterruptedException {
        Formula longChain = Formula.of(
                (x, y) -> x.exp().add(y).log().tanh().multiply(y.sigmoid()).expm1());
        List<BinaryOperator<Tensor>> operations = List.of(
                (x, y) -> x.add(y), (x, y) -> x.less(y), (x, y) -> x.sum(), (x, y) -> x.max(), longChain::apply);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (DType dtype : List.of(DType.FLOAT32, DType.FLOAT64)) {
            Tensor x = values(dtype, 5, 8000, false);
            Tensor y = values(dtype, 6, 8000, true);
            for (BinaryOperator<Tensor> operation : operations) {
                Object expected = outcome(VectorChoice.Policy.NEVER, () -> operation.apply(x, y));
                VectorChoice.setPolicy(VectorChoice.Policy.IN_JAVA);
                long garbage = Long.MAX_VALUE;
                // On a busy machine the compiler may take many seconds to reach a loop.
                long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
                while (garbage > 8000 && System.nanoTime() - deadline < 0) {
                    for (int call = 0; call < 300; call++) {
                        try (Scope _ = Scope.open()) {
                            operation.apply(x, y);
                        }
                    }
                    while (!VectorWarmup.isIdle()) {
                        Thread.sleep(Duration.ofMillis(10));
                    }
                    VectorChoice.setPolicy(VectorChoice.Policy.AT_ONCE);
                    long before = threads.getCurrentThreadAllocatedBytes();
                    operation.apply(x, y);
                    garbage = threads.getCurrentThreadAllocatedBytes() - before;
                }
                assertThat(garbage)
                        .as("operation %d in %s", operations.indexOf(operation), dtype)
                        .isLessThanOrEqualTo(8000);
                assertThat(elements(operation.apply(x, y))).isEqualTo(expected);
                VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
            }
        }
    }

    @Test
    void theCacheOfLoopsIsBounded() {
        long before = Kernels.compiledCount();
        for (int i = 0; i < Kernels.CAPACITY + 10; i++) {
            NodeBuilder builder = new NodeBuilder();
            Body body =
                    new Body(builder, List.of(new Body.Store(0, Cell.I32, builder.constant(Kind.I32, 1000 + i))), null);
            Kernels.of(new Stages(body, 0, 1).list().getFirst());
        }
        assertThat(Kernels.compiledCount() - before).isEqualTo(Kernels.CAPACITY + 10);
        assertThat(Kernels.size()).isEqualTo(Kernels.CAPACITY);
    }
}
