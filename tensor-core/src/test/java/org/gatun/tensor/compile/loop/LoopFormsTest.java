package org.gatun.tensor.compile.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.VectorChoice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The interpreted, scalar, vector and machine-code forms of seeded random graphs of operations agree bit for bit. */
class LoopFormsTest {
    private static final int GRAPHS_PER_SEED = 40;
    private static final List<DType> DTYPES =
            Stream.of(DType.values()).filter(dtype -> dtype != DType.STRING).toList();
    private static final double[] SPECIAL = {
        0, -0.0, 1, -1, 0.5, 31, 64, 88.8, -745, 1e-40, 1e-310, 65520, 3e9, -1e19, 1e300, Double.NaN, 1 / 0.0, -1 / 0.0
    };
    private static final long[][] SHAPES = {{1, 1}, {3, 7}, {2, 83}, {17, 40}, {90, 3}, {1, 1100}, {2, 2300}};

    private static final List<UnaryOperator<Tensor>> UNARY = List.of(
            Tensor::negative,
            Tensor::abs,
            Tensor::sign,
            Tensor::square,
            Tensor::sqrt,
            Tensor::reciprocal,
            Tensor::exp,
            Tensor::expm1,
            Tensor::log,
            Tensor::log1p,
            Tensor::log2,
            Tensor::log10,
            Tensor::sin,
            Tensor::cos,
            Tensor::tan,
            Tensor::tanh,
            Tensor::asin,
            Tensor::atan,
            Tensor::sinh,
            Tensor::sigmoid,
            Tensor::erf,
            Tensor::cbrt,
            Tensor::floor,
            Tensor::ceil,
            Tensor::round,
            Tensor::trunc,
            Tensor::isnan,
            Tensor::isfinite,
            Tensor::logicalNot,
            Tensor::bitwiseInvert,
            Tensor::nanToNum,
            x -> x.multiply(3),
            x -> x.add(0.25),
            x -> x.pow(3),
            x -> x.floorDivide(7));
    private static final List<BinaryOperator<Tensor>> BINARY = List.of(
            Tensor::add,
            Tensor::subtract,
            Tensor::multiply,
            Tensor::divide,
            Tensor::floorDivide,
            Tensor::remainder,
            Tensor::pow,
            Tensor::maximum,
            Tensor::minimum,
            Tensor::less,
            Tensor::lessEqual,
            Tensor::equal,
            Tensor::notEqual,
            Tensor::bitwiseAnd,
            Tensor::bitwiseOr,
            Tensor::bitwiseXor,
            Tensor::bitwiseLeftShift,
            Tensor::bitwiseRightShift,
            Tensor::logicalAnd,
            Tensor::atan2,
            Tensor::hypot,
            Tensor::logaddexp,
            (x, y) -> Tensor.where(x.less(y), x, y));
    private static final List<BiFunction<Tensor, Axes, Tensor>> REDUCTIONS = List.of(
            Tensor::sum, Tensor::sum, Tensor::mean, Tensor::max, Tensor::min, Tensor::prod, Tensor::any, Tensor::all);

    @AfterEach
    void restorePolicy() {
        VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("gatun.seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void allFormsGiveTheSameBits(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int graph = 0; graph < GRAPHS_PER_SEED; graph++) {
            try (Scope _ = Scope.open()) {
                long[] shape = pick(random, List.of(SHAPES));
                Tensor[] operands = {operand(random, shape), operand(random, shape), operand(random, shape)};
                Formula formula = Formula.of(3, graph(random, operands));
                List<?> interpreted = bits(VectorChoice.Policy.NEVER, formula, operands);
                assertThat(bits(VectorChoice.Policy.MACHINE, formula, operands))
                        .as("machine code of graph %d", graph)
                        .isEqualTo(interpreted);
                assertThat(bits(VectorChoice.Policy.SCALAR, formula, operands))
                        .as("scalar form of graph %d", graph)
                        .isEqualTo(interpreted);
                assertThat(bits(VectorChoice.Policy.AT_ONCE, formula, operands))
                        .as("vector form of graph %d", graph)
                        .isEqualTo(interpreted);
            }
        }
    }

    private static <T> T pick(SplittableRandom random, List<T> among) {
        return among.get(random.nextInt(among.size()));
    }

    private static Tensor operand(SplittableRandom random, long[] shape) {
        boolean special = random.nextBoolean();
        double[] values = new double[(int) (4 * shape[0] * shape[1])];
        Arrays.setAll(
                values,
                _ -> special && random.nextInt(3) == 0
                        ? SPECIAL[random.nextInt(SPECIAL.length)]
                        : Math.scalb(random.nextGaussian(), random.nextInt(-6, 8)));
        Tensor pairs = Tensor.wrap(values, 2, shape[0], 2 * shape[1]);
        DType dtype = pick(random, random.nextBoolean() ? DTYPES : List.of(DType.FLOAT32, DType.FLOAT64));
        Tensor wide = (dtype.isComplex() ? Tensor.complex(pairs.select(0, 0), pairs.select(0, 1)) : pairs.select(0, 0))
                .astype(dtype);
        Tensor stepped = wide.slice(":, ::2");
        return switch (random.nextInt(6)) {
            case 0 -> stepped;
            case 1 -> stepped.slice(":, :1");
            case 2 -> stepped.transpose().copy().transpose();
            default -> stepped.copy();
        };
    }

    /** Draws steps, keeping those that accept their operands. */
    private static Function<Tensor[], Tensor> graph(SplittableRandom random, Tensor[] operands) {
        VectorChoice.setPolicy(VectorChoice.Policy.NEVER);
        List<Tensor> values = new ArrayList<>(List.of(operands));
        List<Function<List<Tensor>, Tensor>> steps = new ArrayList<>();
        for (int length = random.nextInt(1, 7); steps.size() < length; ) {
            Function<List<Tensor>, Tensor> step = step(random, values.size(), steps.size() == length - 1);
            try {
                values.add(step.apply(values));
                steps.add(step);
            } catch (IllegalArgumentException | ArithmeticException refused) {
                assertThat(refused).hasMessageContaining(";");
            }
        }
        return x -> {
            List<Tensor> traced = new ArrayList<>(List.of(x));
            steps.forEach(step -> traced.add(step.apply(traced)));
            return traced.getLast();
        };
    }

    private static Function<List<Tensor>, Tensor> step(SplittableRandom random, int known, boolean last) {
        int other = random.nextInt(known);
        int sort = random.nextInt(last ? 12 : 7);
        if (sort < 3) {
            UnaryOperator<Tensor> function = pick(random, UNARY);
            return values -> function.apply(values.getLast());
        }
        if (sort < 6) {
            BinaryOperator<Tensor> function = pick(random, BINARY);
            return values -> function.apply(values.getLast(), values.get(other));
        }
        if (sort == 6) {
            DType dtype = pick(random, DTYPES);
            return values -> values.getLast().astype(dtype);
        }
        BiFunction<Tensor, Axes, Tensor> reduction = pick(random, REDUCTIONS);
        Axes axes = pick(random, List.of(Axes.of(0), Axes.of(1), Axes.of(0, 1)));
        return values -> reduction.apply(values.getLast(), axes);
    }

    /** Records compare doubles by their bits, with all NaNs as one: Java leaves a NaN's payload open. */
    private static List<?> bits(VectorChoice.Policy policy, Formula formula, Tensor[] operands) {
        VectorChoice.setPolicy(policy);
        Tensor flat = formula.apply(operands).reshape(-1);
        return LongStream.range(0, flat.size())
                .<Object>mapToObj(i -> flat.dtype().isInteger() ? flat.getLong(i) : flat.getComplex(i))
                .toList();
    }
}
