package org.gatun.learn.autograd;

import java.util.function.BinaryOperator;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Tensor;

/** An elementwise function of {@code a} and {@code b}, with a fused formula for the gradient of each. */
record BinaryRule(String name, BinaryOperator<Tensor> function, Formula left, Formula right) {
    static final BinaryRule DIVIDE = new BinaryRule(
            "divide",
            Tensor::divide,
            Formula.of((g, a, b) -> g.divide(b)),
            Formula.of((g, a, b) -> g.multiply(a.divide(b).divide(b)).negative()));
    static final BinaryRule POW = new BinaryRule(
            "pow",
            Tensor::pow,
            Formula.of((g, a, b) -> Masks.unless(b.equal(0), g.multiply(b).multiply(a.pow(b.subtract(1))))),
            Formula.of((g, a, b) -> Masks.unless(
                    a.equal(0).logicalAnd(b.greaterEqual(0)),
                    g.multiply(a.pow(b)).multiply(a.log()))));
    static final BinaryRule MINIMUM =
            symmetric("minimum", Tensor::minimum, (g, a, b) -> Masks.unless(a.greater(b), halvedAtTies(g, a, b)));
    static final BinaryRule MAXIMUM =
            symmetric("maximum", Tensor::maximum, (g, a, b) -> Masks.unless(a.less(b), halvedAtTies(g, a, b)));
    static final BinaryRule REMAINDER = new BinaryRule(
            "remainder",
            Tensor::remainder,
            Formula.of((g, a, b) -> g),
            Formula.of((g, a, b) -> g.multiply(a.floorDivide(b)).negative()));
    static final BinaryRule ATAN2 = new BinaryRule(
            "atan2",
            Tensor::atan2,
            Formula.of((g, a, b) -> overRadius(overRadius(g.multiply(b), a, b), a, b)),
            Formula.of((g, a, b) -> overRadius(overRadius(g.multiply(a).negative(), a, b), a, b)));
    static final BinaryRule HYPOT = symmetric("hypot", Tensor::hypot, (g, a, b) -> g.multiply(overRadius(a, a, b)));
    static final BinaryRule LOGADDEXP = symmetric(
            "logaddexp",
            Tensor::logaddexp,
            (g, a, b) -> g.multiply(Masks.difference(a, b).sigmoid()));
    static final BinaryRule COPYSIGN = new BinaryRule(
            "copysign",
            Tensor::copysign,
            Formula.of((g, a, b) -> g.multiply(a.sign()).multiply(a.copysign(b).sign())),
            Formula.of((g, a, b) -> b.sign().multiply(0)));

    Variable apply(Variable first, Variable second) {
        Tensor a = first.value();
        Tensor b = second.value();
        return Operation.of(name, function.apply(a, b))
                .gradient(first, g -> left.apply(g, as(g, a), as(g, b)), a, b)
                .gradient(second, g -> right.apply(g, as(g, a), as(g, b)), a, b)
                .result();
    }

    /** Integer operands would wrap round in {@code b - 1} and lose digits in {@code log(a)}. */
    private static Tensor as(Tensor g, Tensor operand) {
        return operand.dtype() == g.dtype() ? operand : operand.astype(g.dtype());
    }

    private static BinaryRule symmetric(String name, BinaryOperator<Tensor> function, Formula.OfThree partial) {
        return new BinaryRule(name, function, Formula.of(partial), Formula.of((g, a, b) -> partial.apply(g, b, a)));
    }

    private static Tensor halvedAtTies(Tensor g, Tensor a, Tensor b) {
        return Tensor.where(a.equal(b), g.multiply(0.5), g);
    }

    private static Tensor overRadius(Tensor value, Tensor a, Tensor b) {
        Tensor radius = a.hypot(b);
        return Masks.unless(radius.equal(0), value.divide(radius));
    }
}
