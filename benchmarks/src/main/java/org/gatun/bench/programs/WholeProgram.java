package org.gatun.bench.programs;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;

/**
 * A program that makes its inputs and applies a step to them so many times. Each subclass is a main class, and loads
 * nothing of the benchmark but this one. {@code python/programs/program.py} is its twin.
 */
public abstract class WholeProgram {
    private final int steps;
    private final double tolerance;

    WholeProgram(int steps, double tolerance) {
        this.steps = steps;
        this.tolerance = tolerance;
    }

    /** The first state, followed by the constants. */
    public abstract Tensor[] inputs();

    /** Maps the state, the constants and what was {@linkplain #fetch fetched} to the next state. It changes none of them. */
    public abstract Tensor[] step(Tensor[] operands);

    /** What each step takes from outside: random numbers, or the contents of a file. */
    Tensor[] fetch() {
        return new Tensor[0];
    }

    /** Whether {@link #inputs} writes a file in the working directory, which the steps then read. */
    public boolean readsFile() {
        return false;
    }

    /** Prints the mean of each result. */
    public final void main() {
        try (Scope _ = Scope.open()) {
            for (Tensor result : run(inputs(), this::step)) {
                System.out.println(result.real().mean().getDouble());
            }
        }
    }

    /** Returns the last state. The {@code step} is {@link #step} or a compiled form of it. */
    public final Tensor[] run(Tensor[] inputs, UnaryOperator<Tensor[]> step) {
        return Scope.iterate(steps, inputs, state -> {
            Tensor[] fetched = fetch();
            Tensor[] operands = Arrays.copyOf(inputs, inputs.length + fetched.length);
            System.arraycopy(state, 0, operands, 0, state.length);
            System.arraycopy(fetched, 0, operands, inputs.length, fetched.length);
            return step.apply(operands);
        });
    }

    /** The name on the command line, and that of the twin's file. */
    public final String name() {
        return getClass().getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    /** How far an element of a result may be from NumPy's, both absolutely and for each unit of its size. */
    public final double tolerance() {
        return tolerance;
    }

    /** Scattered numbers in [0, 1) that are the same bits in every library. */
    static Tensor noise(int seed, long... shape) {
        long first = seed * 1_000_003L;
        Tensor index =
                Tensor.arange(DType.FLOAT64, first, first + Shape.of(shape).size(), 1);
        return fraction(fraction(index.multiply(0.7390851332151607)).multiply(index))
                .reshape(shape);
    }

    private static Tensor fraction(Tensor x) {
        return x.subtract(x.floor());
    }
}
