package org.gatun.tensor;

import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.gatun.tensor.compile.Trace;

/**
 * An expression that runs as one loop, with no temporaries, and gives what the separate operations would.
 *
 * {@snippet :
 * Formula length = Formula.of((x, y) -> x.square().add(y.square()).sqrt());
 * Tensor r = length.apply(xs, ys);
 * }
 *
 * <p>The lambda runs once, on stand-ins that have no shape, dtype or data. It may use every elementwise function,
 * {@code where}, {@code astype}, Java scalars, other tensors and the single-pass reductions. A formula is immutable and
 * may be shared between threads.
 */
public final class Formula {
    private final Trace trace;

    private Formula(Trace trace) {
        this.trace = trace;
    }

    /** Traces a function of one tensor. */
    public static Formula of(UnaryOperator<Tensor> lambda) {
        return of(1, x -> lambda.apply(x[0]));
    }

    /** Traces a function of two tensors. */
    public static Formula of(BinaryOperator<Tensor> lambda) {
        return of(2, x -> lambda.apply(x[0], x[1]));
    }

    /** Traces a function of three tensors. */
    public static Formula of(OfThree lambda) {
        return of(3, x -> lambda.apply(x[0], x[1], x[2]));
    }

    /** Traces a function of four tensors. */
    public static Formula of(OfFour lambda) {
        return of(4, x -> lambda.apply(x[0], x[1], x[2], x[3]));
    }

    /** Traces a function of any number of tensors, which it receives as an array. */
    public static Formula of(int operands, Function<Tensor[], Tensor> lambda) {
        return new Formula(new Trace(operands, lambda));
    }

    /** Returns the formula's value for these operands, which broadcast together. */
    public Tensor apply(Tensor... operands) {
        return trace.apply(operands, null);
    }

    /** Writes the formula's value into {@code out}, which may also be an operand, and returns {@code out}. */
    public Tensor applyInto(Tensor out, Tensor... operands) {
        return trace.apply(operands, Objects.requireNonNull(out, "out"));
    }

    /** A function of three tensors. */
    @FunctionalInterface
    public interface OfThree {
        /** Returns the expression of the operands. */
        Tensor apply(Tensor a, Tensor b, Tensor c);
    }

    /** A function of four tensors. */
    @FunctionalInterface
    public interface OfFour {
        /** Returns the expression of the operands. */
        Tensor apply(Tensor a, Tensor b, Tensor c, Tensor d);
    }
}
