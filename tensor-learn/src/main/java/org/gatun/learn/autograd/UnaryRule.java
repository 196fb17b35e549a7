package org.gatun.learn.autograd;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/**
 * An elementwise function with its gradient, a fused formula of the incoming gradient {@code g} and either the input
 * {@code x} or the result {@code y}.
 */
record UnaryRule(String name, UnaryOperator<Tensor> function, boolean readsResult, Formula gradient) {
    static final UnaryRule ABS = ofInput("abs", Tensor::abs, (g, x) -> g.multiply(x.sign()));
    static final UnaryRule SQUARE =
            ofInput("square", Tensor::square, (g, x) -> g.multiply(x).multiply(2));
    static final UnaryRule SQRT = ofResult("sqrt", Tensor::sqrt, (g, y) -> g.divide(y.multiply(2)));
    static final UnaryRule RSQRT = ofResult(
            "rsqrt", Tensor::rsqrt, (g, y) -> g.multiply(y.square().multiply(y)).multiply(-0.5));
    static final UnaryRule CBRT =
            ofResult("cbrt", Tensor::cbrt, (g, y) -> g.divide(y.square().multiply(3)));
    static final UnaryRule RECIPROCAL = ofResult(
            "reciprocal", Tensor::reciprocal, (g, y) -> g.multiply(y.square()).negative());
    static final UnaryRule EXP = ofResult("exp", Tensor::exp, (g, y) -> g.multiply(y));
    static final UnaryRule EXPM1 = ofInput("expm1", Tensor::expm1, (g, x) -> g.multiply(x.exp()));
    static final UnaryRule LOG = ofInput("log", Tensor::log, (g, x) -> g.divide(x));
    static final UnaryRule LOG1P = ofInput("log1p", Tensor::log1p, (g, x) -> g.divide(x.add(1)));
    static final UnaryRule LOG2 = ofInput("log2", Tensor::log2, (g, x) -> g.divide(x.multiply(Math.log(2))));
    static final UnaryRule LOG10 = ofInput("log10", Tensor::log10, (g, x) -> g.divide(x.multiply(Math.log(10))));
    static final UnaryRule SIN = ofInput("sin", Tensor::sin, (g, x) -> g.multiply(x.cos()));
    static final UnaryRule COS =
            ofInput("cos", Tensor::cos, (g, x) -> g.multiply(x.sin()).negative());
    static final UnaryRule TAN =
            ofResult("tan", Tensor::tan, (g, y) -> g.multiply(y.square().add(1)));
    static final UnaryRule ASIN =
            ofInput("asin", Tensor::asin, (g, x) -> g.multiply(oneMinusSquare(x).rsqrt()));
    static final UnaryRule ACOS = ofInput(
            "acos",
            Tensor::acos,
            (g, x) -> g.multiply(oneMinusSquare(x).rsqrt()).negative());
    static final UnaryRule ATAN =
            ofInput("atan", Tensor::atan, (g, x) -> g.divide(x.square().add(1)));
    static final UnaryRule SINH = ofInput("sinh", Tensor::sinh, (g, x) -> g.multiply(x.cosh()));
    static final UnaryRule COSH = ofInput("cosh", Tensor::cosh, (g, x) -> g.multiply(x.sinh()));
    static final UnaryRule TANH = ofResult("tanh", Tensor::tanh, (g, y) -> g.multiply(oneMinusSquare(y)));
    static final UnaryRule ASINH = ofInput("asinh", Tensor::asinh, (g, x) -> g.divide(x.hypot(1)));
    static final UnaryRule ACOSH = ofInput(
            "acosh",
            Tensor::acosh,
            (g, x) -> g.divide(x.subtract(1).sqrt().multiply(x.add(1).sqrt())));
    static final UnaryRule ATANH = ofInput("atanh", Tensor::atanh, (g, x) -> g.divide(oneMinusSquare(x)));
    static final UnaryRule ERF = ofInput(
            "erf",
            Tensor::erf,
            (g, x) -> g.multiply(x.square().negative().exp()).multiply(2 / Math.sqrt(Math.PI)));
    static final UnaryRule SIGMOID = ofResult(
            "sigmoid",
            Tensor::sigmoid,
            (g, y) -> g.multiply(y).multiply(y.negative().add(1)));
    static final UnaryRule RELU = ofResult("relu", x -> x.maximum(0), (g, y) -> Masks.unless(y.lessEqual(0), g));

    /** Applies a function that is constant between its jumps. */
    static Variable stepwise(String name, Variable input, UnaryOperator<Tensor> function) {
        return Operation.of(name, function.apply(input.value()))
                .gradient(input, g -> Masks.zerosLike(input))
                .result();
    }

    Variable apply(Variable input) {
        Tensor result = function.apply(input.value());
        Tensor saved = readsResult ? result : input.value();
        return Operation.of(name, result)
                .gradient(input, g -> gradient.apply(g, saved), saved)
                .result();
    }

    private static UnaryRule ofInput(String name, UnaryOperator<Tensor> function, BinaryOperator<Tensor> gradient) {
        return new UnaryRule(name, function, false, Formula.of(gradient));
    }

    private static UnaryRule ofResult(String name, UnaryOperator<Tensor> function, BinaryOperator<Tensor> gradient) {
        return new UnaryRule(name, function, true, Formula.of(gradient));
    }

    /** As (1 - x)(1 + x), which keeps its digits near 1. */
    private static Tensor oneMinusSquare(Tensor x) {
        return x.negative().add(1).multiply(x.add(1));
    }
}
