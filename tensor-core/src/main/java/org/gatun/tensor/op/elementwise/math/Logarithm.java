package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.op.elementwise.scalar.RealMath;

/** The logarithms, and the functions that are made of them. */
public final class Logarithm {
    private static final double LOG2_E_LOW = 2.0355273740931033e-17;

    /** (2 atanh(s) - 2s - 2s³/3) / s⁵ in s². */
    private static final double[][] ATANH = {
        {0.40000015, 0.28562197, 0.23049964},
        {
            0.4,
            0.2857142857142938,
            0.2222222222164882,
            0.1818181833699257,
            0.15384594791762352,
            0.13334813971292003,
            0.11705988156500907,
            0.11725771221811145
        }
    };

    private Logarithm() {}

    /** x = 2^k (1 + f), with 1 + f between the square roots of 1/2 and 2. Then log(1 + f) = 2 atanh(s). */
    private record Parts(Node k, Node f) {
        static Parts of(Node x) {
            Node tiny = x.lt(FloatBits.byKind(x, Float.MIN_NORMAL, Double.MIN_NORMAL));
            return of(tiny.select(x.mul(0x1p64), x), tiny.select(x.constant(offset(x) + 64), x.constant(offset(x))));
        }

        static Parts ofNormal(Node x) {
            return of(x, x.constant(offset(x)));
        }

        private static double offset(Node x) {
            return Math.scalb(1.0, FloatBits.fractionBits(x)) + FloatBits.bias(x);
        }

        private static Parts of(Node x, Node offset) {
            int fractionBits = FloatBits.fractionBits(x);
            Node root = x.constant(Math.sqrt(0.5)).reinterpret();
            Node shifted = x.reinterpret().add(x.constant(1).reinterpret().sub(root));
            Node exponent = shifted.ushr(fractionBits)
                    .or(x.constant(Math.scalb(1.0, fractionBits)).reinterpret());
            return new Parts(
                    exponent.reinterpret().sub(offset),
                    shifted.and((1L << fractionBits) - 1)
                            .add(root)
                            .reinterpret()
                            .add(-1));
        }

        Node s() {
            return f.div(f.add(2));
        }

        Node halfSquare() {
            return f.mul(0.5).mul(f);
        }

        /** log(1 + f) = f - halfSquare + s * tail, so that the exact f carries most of the result. */
        Node tail() {
            double[] terms = new double[f.kind == Kind.F32 ? 4 : 10];
            for (int i = 0; i < terms.length; i++) {
                terms[i] = 2.0 / (2 * i + 3);
            }
            Node z = s().mul(s());
            return z.fma(Polynomial.at(z, terms), halfSquare());
        }

        /** Adds k ln 2 to a logarithm of 1 + f. */
        Twofold whole(Twofold ofFraction) {
            Twofold sum = Twofold.orderedSum(k.mul(Exponential.LN2_HIGH), ofFraction.high());
            return sum.plus(k.fma(Exponential.LN2_LOW, ofFraction.low()));
        }

        /** Returns log(1 + f) to about a tenth of a unit in the last place. */
        Twofold fraction() {
            Twofold head = Twofold.productPlus(f.mul(-0.5), f, f);
            return new Twofold(head.high(), s().fma(tail(), head.low()));
        }
    }

    public static Node log(Node x) {
        Parts parts = Parts.of(x);
        Node small = parts.s().fma(parts.tail(), parts.k.mul(Exponential.LN2_LOW));
        return ofPositive(
                x,
                parts.k.fma(Exponential.LN2_HIGH, parts.f.sub(parts.halfSquare().sub(small))));
    }

    /** Takes a number whose high part is positive and normal, and has a normal inverse. */
    static Twofold log(Twofold x) {
        Parts parts = Parts.ofNormal(x.high());
        return parts.whole(parts.fraction().plus(x.low().div(x.high())));
    }

    /** Returns the logarithm of a positive, finite number with 11 more bits, which a large exponent uses up. */
    static Twofold forPowers(Node x) {
        Parts parts = Parts.of(x);
        Twofold s = new Twofold(parts.f, x.constant(0)).over(Twofold.orderedSum(x.constant(2), parts.f));
        Twofold z = s.times(s);
        Twofold factor = Twofold.constant(x, 2.0 / 3, 3.700743415417188e-17);
        Node rest = z.rounded().fma(Polynomial.at(z.rounded(), ATANH), factor.low());
        Twofold cubic = z.times(s).times(Twofold.orderedSum(factor.high(), rest));
        Twofold fraction =
                Twofold.orderedSum(s.high().mul(2), cubic.high()).plus(s.low().fma(2, cubic.low()));
        return parts.whole(fraction).normalised();
    }

    public static Node log2(Node x) {
        Parts parts = Parts.of(x);
        Twofold factor = base2(x);
        Node small =
                parts.s().fma(parts.tail(), parts.halfSquare().neg()).fma(factor.high(), parts.f.mul(factor.low()));
        return ofPositive(x, parts.f.fma(factor.high(), small).add(parts.k));
    }

    public static Node log10(Node x) {
        Parts parts = Parts.of(x);
        return ofPositive(x, parts.whole(parts.fraction()).times(base10(x)).rounded())
                .orCallWithoutFma(Math.class, "log10", x);
    }

    static Twofold base2(Node like) {
        return Twofold.constant(like, Exponential.LOG2_E, LOG2_E_LOW);
    }

    static Twofold base10(Node like) {
        return Twofold.constant(like, 0.4342944819032518, 1.098319650216765e-17);
    }

    /** Adds a logarithm's special cases to its result for positive, finite numbers. */
    static Node ofPositive(Node x, Node result) {
        Node outside = x.eq(0).select(x.constant(Double.NEGATIVE_INFINITY), x.constant(Double.NaN));
        return x.gt(0).select(x.eq(Double.POSITIVE_INFINITY).select(x, result), outside);
    }

    public static Node log1p(Node x) {
        Node sum = x.add(1);
        Node log = log(sum);
        Node lost = x.sub(sum.add(-1)).div(sum);
        return sum.eq(1).select(x, lost.isNan().select(log, log.add(lost)));
    }

    /** The two terms may cancel, so floats are widened. */
    public static Node logaddexp(Node first, Node second) {
        Node x = first.to(Kind.F64);
        Node y = second.to(Kind.F64);
        // Equal infinities have no difference.
        Node gap = x.eq(y).select(x.constant(0), x.sub(y).abs());
        return x.max(y).add(log1p(Exponential.exp(gap.neg()))).to(first.kind);
    }

    public static Node asinh(Node x) {
        Node size = x.abs();
        Node above = size.fma(size, x.constant(1));
        Twofold square = new Twofold(above, size.fma(size, x.constant(1).sub(above)));
        Node root = above.sqrt();
        Twofold sum =
                Twofold.orderedSum(root, size).plus(square.lessSquare(root).div(root.add(root)));
        return FloatBits.odd(x, log(sum).rounded()).orCall(size.gt(0x1p60), RealMath.class, "asinh", x);
    }

    public static Node acosh(Node x) {
        Twofold square = new Twofold(x.mul(x).add(-1), x.productError(x));
        Node root = square.rounded().sqrt();
        Twofold sum =
                Twofold.orderedSum(x, root).plus(square.lessSquare(root).mul(FloatBits.roughInverse(root.add(root))));
        return x.lt(1)
                .select(x.constant(Double.NaN), log(sum).rounded())
                .orCall(x.gt(0x1p60), RealMath.class, "acosh", x);
    }

    public static Node atanh(Node x) {
        Node size = x.abs();
        Node one = x.constant(1);
        Node inside = log(Twofold.orderedSum(one, size).over(Twofold.orderedSum(one, size.neg())))
                .rounded()
                .mul(0.5);
        Node outside = size.eq(1).select(x.constant(Double.POSITIVE_INFINITY), x.constant(Double.NaN));
        return FloatBits.odd(x, size.lt(1).select(inside, outside)).orCallWithoutFma(RealMath.class, "atanh", x);
    }
}
