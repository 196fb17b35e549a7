package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.compile.ir.Node;

/**
 * Functions whose results are rounded to floats, on doubles that hold floats. With 29 bits to spare and no square that
 * can overflow, the textbook formulas are accurate, and they vectorise where the JVM's functions do not.
 */
final class FloatMath {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double SHIFTER = 0x1.8p52;
    private static final int ARCTANGENT_TERMS = 11;

    private FloatMath() {}

    static Node log10(Node x) {
        return Elementary.log(x).mul(1 / StrictMath.log(10));
    }

    static Node cbrt(Node x) {
        return Elementary.exp(Elementary.log(x.abs()).mul(1.0 / 3)).copySign(x);
    }

    static Node pow(Node x, Node y) {
        Node zero = x.constant(0);
        Node exponent = x.abs().eq(1).or(y.eq(0)).select(zero, y.mul(Elementary.log(x.abs())));
        // Floats this large are even integers.
        Node small = y.abs().gt(0x1p30).select(zero, y);
        Node rounded = small.add(SHIFTER);
        Node whole = rounded.add(-SHIFTER).eq(small);
        Node sign = x.reinterpret().and(rounded.reinterpret().shl(63)).reinterpret();
        Node ofFraction = x.lt(0).and(x.gt(-INFINITY)).select(x.constant(Double.NaN), zero);
        Node mark = whole.select(sign, ofFraction);
        // The mark is a signed zero or NaN, whose bits make the result negative or NaN.
        return Elementary.exp(exponent).reinterpret().or(mark.reinterpret()).reinterpret();
    }

    static Node logaddexp(Node x, Node y) {
        // Equal infinities have no difference.
        Node gap = x.eq(y).select(x.constant(0), x.sub(y).abs());
        return x.max(y).add(Elementary.log1p(Elementary.exp(gap.neg())));
    }

    static Node atan2(Node y, Node x) {
        Node one = x.constant(1);
        Node steep = x.abs().lt(y.abs());
        Node shorter = steep.select(x.abs(), y.abs());
        Node longer = steep.select(y.abs(), x.abs());
        Node bothInfinite = shorter.eq(INFINITY).and(longer.eq(INFINITY));
        Node rise = bothInfinite.select(one, shorter);
        Node run = bothInfinite.or(longer.eq(0)).select(one, longer);
        // Past π/8 the angle is measured from π/4, which keeps the series short.
        Node turned = run.mul(Math.sqrt(2) - 1).lt(rise);
        Node t = turned.select(rise.sub(run), rise).div(turned.select(rise.add(run), run));
        double[] taylor = new double[ARCTANGENT_TERMS];
        for (int i = 0; i < taylor.length; i++) {
            taylor[i] = (i % 2 == 0 ? 1.0 : -1.0) / (2 * i + 1);
        }
        Node square = t.mul(t);
        Node origin = turned.select(x.constant(Math.PI / 4), x.constant(0));
        Node inOctant = t.fma(Elementary.polynomial(square, square.mul(square), taylor), origin);
        Node inQuadrant = steep.select(x.constant(Math.PI / 2).sub(inOctant), inOctant);
        return one.copySign(x)
                .lt(0)
                .select(x.constant(Math.PI).sub(inQuadrant), inQuadrant)
                .copySign(y);
    }

    static Node asin(Node x) {
        return atan2(x, otherLeg(x));
    }

    static Node acos(Node x) {
        return atan2(otherLeg(x), x);
    }

    private static Node otherLeg(Node x) {
        return x.neg().fma(x, x.constant(1)).sqrt();
    }

    static Node sinh(Node x) {
        Node excess = Elementary.expm1(x.abs().min(x.constant(100)));
        return excess.add(excess.div(excess.add(1))).mul(0.5).copySign(x);
    }

    static Node cosh(Node x) {
        Node power = Elementary.exp(x.abs());
        return power.add(x.constant(1).div(power)).mul(0.5);
    }

    static Node asinh(Node x) {
        Node square = x.mul(x);
        Node result =
                Elementary.log1p(x.abs().add(square.div(square.add(1).sqrt().add(1))));
        return square.eq(INFINITY).select(x, result.copySign(x));
    }

    static Node acosh(Node x) {
        Node excess = x.add(-1);
        return x.lt(1)
                .select(
                        x.constant(Double.NaN),
                        Elementary.log1p(excess.add(excess.mul(x.add(1)).sqrt())));
    }

    static Node atanh(Node x) {
        Node size = x.abs();
        return Elementary.log1p(size.add(size).div(x.constant(1).sub(size)))
                .mul(0.5)
                .copySign(x);
    }
}
