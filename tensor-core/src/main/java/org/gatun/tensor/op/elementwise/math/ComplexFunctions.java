package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.op.elementwise.scalar.ComplexArithmetic;
import org.gatun.tensor.op.elementwise.scalar.ComplexExponentials;
import org.gatun.tensor.op.elementwise.scalar.ComplexInverses;
import org.gatun.tensor.op.elementwise.scalar.ComplexLogarithms;

/** The transcendental functions of a {@link ComplexNode}. */
public final class ComplexFunctions {
    private ComplexFunctions() {}

    /** Returns where a hyperbolic function of the real part may overflow, or a circular one of the other is out of reach. */
    private static Node isFar(ComplexNode z) {
        return z.re().abs().gt(300).or(z.exceeds(0x1p39));
    }

    public static ComplexNode exp(ComplexNode z) {
        Node size = Exponential.exp(z.re());
        return new ComplexNode(size.mul(Circular.cos(z.im())), size.mul(Circular.sin(z.im())))
                .orCall(isFar(z), ComplexExponentials.class, "exp", z);
    }

    public static ComplexNode expm1(ComplexNode z) {
        Node size = Exponential.exp(z.re());
        Node cosine = Circular.cos(z.im());
        Node halfSine = Circular.sin(z.im().mul(0.5));
        Node near = Exponential.expm1(z.re())
                .fma(cosine, halfSine.mul(halfSine).mul(-2))
                .add(0);
        return new ComplexNode(
                        z.re().abs().gt(1).select(size.mul(cosine).add(-1), near), size.mul(Circular.sin(z.im())))
                .orCall(isFar(z), ComplexExponentials.class, "expm1", z);
    }

    public static ComplexNode sinh(ComplexNode z) {
        return new ComplexNode(
                        Exponential.sinh(z.re()).mul(Circular.cos(z.im())),
                        Exponential.cosh(z.re()).mul(Circular.sin(z.im())))
                .orCall(isFar(z), ComplexExponentials.class, "sinh", z);
    }

    public static ComplexNode cosh(ComplexNode z) {
        return new ComplexNode(
                        Exponential.cosh(z.re()).mul(Circular.cos(z.im())),
                        Exponential.sinh(z.re()).mul(Circular.sin(z.im())))
                .orCall(isFar(z), ComplexExponentials.class, "cosh", z);
    }

    public static ComplexNode tanh(ComplexNode z) {
        Node sinh = Exponential.sinh(z.re());
        Node cosine = Circular.cos(z.im());
        Node scale = sinh.fma(sinh, cosine.mul(cosine));
        Node real = z.re().abs()
                .gt(20)
                .select(
                        sinh.constant(1).copySign(sinh),
                        sinh.mul(Exponential.cosh(z.re())).div(scale));
        return new ComplexNode(real, Circular.sin(z.im()).mul(cosine).div(scale))
                .orCall(isFar(z), ComplexExponentials.class, "tanh", z);
    }

    public static ComplexNode sin(ComplexNode z) {
        return sinh(z.swapped()).swapped();
    }

    public static ComplexNode cos(ComplexNode z) {
        return cosh(new ComplexNode(z.im().neg(), z.re()));
    }

    public static ComplexNode tan(ComplexNode z) {
        return tanh(z.swapped()).swapped();
    }

    /** Returns log(x² + y² + small). Twice the precision keeps it accurate near the unit circle. */
    private static Twofold logOfSquares(Node x, Node y, Node small) {
        Twofold sum = Twofold.sum(x.mul(x), y.mul(y))
                .plus(x.productError(x).add(y.productError(y)).add(small));
        return Logarithm.log(sum.normalised());
    }

    private static ComplexNode logarithm(ComplexNode z, Twofold factor, String method) {
        Node real = logOfSquares(z.re(), z.im(), z.re().constant(0))
                .times(factor)
                .rounded()
                .mul(0.5);
        return new ComplexNode(real, Angles.atan2(z.im(), z.re()).mul(factor.high()))
                .orCall(z.isExtreme().or(z.isZero()), ComplexLogarithms.class, method, z);
    }

    public static ComplexNode log(ComplexNode z) {
        return logarithm(z, Twofold.constant(z.re(), 1, 0), "log");
    }

    public static ComplexNode log2(ComplexNode z) {
        return logarithm(z, Logarithm.base2(z.re()), "log2");
    }

    public static ComplexNode log10(ComplexNode z) {
        return logarithm(z, Logarithm.base10(z.re()), "log10");
    }

    public static ComplexNode log1p(ComplexNode z) {
        Twofold sum = Twofold.sum(z.re().constant(1), z.re());
        ComplexNode moved = new ComplexNode(sum.high(), z.im());
        Node real = logOfSquares(sum.high(), z.im(), sum.high().mul(sum.low()).mul(2))
                .rounded()
                .mul(0.5);
        return new ComplexNode(real, Angles.atan2(z.im(), sum.high()))
                .orCall(
                        moved.isExtreme().or(moved.isZero()).or(z.size().lt(0x1p-30)),
                        ComplexLogarithms.class,
                        "log1p",
                        z);
    }

    /** Whole exponents go to the scalar method, which multiplies them out. */
    public static ComplexNode pow(ComplexNode z, ComplexNode w) {
        ComplexNode log = log(z);
        Node shifter = w.re().constant(FloatBits.shifter(w.re()));
        Node whole = w.im().eq(0).and(w.re().add(shifter).sub(shifter).eq(w.re()));
        return exp(new ComplexNode(
                        w.re().fma(log.re(), w.im().mul(log.im()).neg()), w.re().fma(log.im(), w.im().mul(log.re()))))
                .orCall(whole.or(z.isZero()).or(z.isExtreme()).or(w.isExtreme()), ComplexArithmetic.class, "pow", z, w);
    }

    /** The roots of 1 - z and 1 + z, whose products Kahan showed to put signed zeros on the right side of each cut. */
    private record Roots(ComplexNode z, ComplexNode below, ComplexNode above) {
        static Roots of(ComplexNode z) {
            return new Roots(
                    z,
                    new ComplexNode(z.re().constant(1).sub(z.re()), z.im().neg()).sqrt(),
                    new ComplexNode(z.re().add(1), z.im()).sqrt());
        }

        Node asinReal() {
            return Angles.atan2(
                    z.re(), below.re().mul(above.re()).sub(below.im().mul(above.im())));
        }

        Node asinImag() {
            return Logarithm.asinh(below.re().mul(above.im()).sub(below.im().mul(above.re())));
        }

        Node acosReal() {
            return Angles.atan2(below.re(), above.re()).mul(2);
        }

        ComplexNode result(Node re, Node im, String method) {
            return new ComplexNode(re, im).orCall(z.exceeds(0x1p28), ComplexInverses.class, method, z);
        }
    }

    public static ComplexNode asin(ComplexNode z) {
        Roots roots = Roots.of(z);
        return roots.result(roots.asinReal(), roots.asinImag(), "asin");
    }

    public static ComplexNode acos(ComplexNode z) {
        Roots roots = Roots.of(z);
        return roots.result(roots.acosReal(), roots.asinImag().neg(), "acos");
    }

    public static ComplexNode acosh(ComplexNode z) {
        Roots roots = Roots.of(z);
        return roots.result(roots.asinImag().abs(), roots.acosReal().copySign(z.im()), "acosh");
    }

    public static ComplexNode asinh(ComplexNode z) {
        return asin(z.swapped()).swapped();
    }

    public static ComplexNode atanh(ComplexNode z) {
        Node size = z.re().abs();
        Node gap = size.constant(1).sub(size);
        Node square = z.im().mul(z.im());
        Node real =
                Logarithm.log1p(size.mul(4).div(gap.fma(gap, square))).mul(0.25).copySign(z.re());
        Node imaginary =
                Angles.atan2(z.im().mul(2), gap.fma(size.add(1), square.neg())).mul(0.5);
        return new ComplexNode(real, imaginary)
                .orCall(z.exceeds(0x1p28).or(gap.eq(0)), ComplexInverses.class, "atanh", z);
    }

    public static ComplexNode atan(ComplexNode z) {
        return atanh(z.swapped()).swapped();
    }
}
