package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;

/** The exponential, and the functions that are made of it. */
public final class Exponential {
    static final double LOG2_E = 1.4426950408889634;

    /** ln 2 split so that the first part times any exponent is exact, even in a float. */
    static final double LN2_HIGH = 0x1.62e4p-1;

    static final double LN2_LOW = 1.4286068203094173e-6;

    private Exponential() {}

    /** x = n ln 2 + r, with n in the low bits of {@code rounded}. */
    private record Reduced(Node rounded, Node r, Node errorOfR) {
        static Reduced of(Node x) {
            Node rounded = x.fma(LOG2_E, x.constant(FloatBits.shifter(x)));
            Node n = rounded.add(-FloatBits.shifter(x));
            Node exact = n.fma(-LN2_HIGH, x);
            Node r = n.fma(-LN2_LOW, exact);
            return new Reduced(rounded.reinterpret(), r, n.fma(-LN2_LOW, exact.sub(r)));
        }

        /** Returns e^r - 1 - r + addend. */
        Node series(Node addend) {
            return r.mul(r).fma(Polynomial.at(r, taylor(2, 1)), addend);
        }

        /** Returns the coefficients of Taylor's series, from one degree on in steps, that count for |r| up to (ln 2) / 2. */
        double[] taylor(int first, int step) {
            int degree = r.kind == Kind.F32 ? 7 : 13;
            double[] coefficients = new double[(degree - first) / step + 1];
            double factorial = 1;
            for (int k = 1; k <= degree; k++) {
                factorial *= k;
                if (k >= first && (k - first) % step == 0) {
                    coefficients[(k - first) / step] = 1 / factorial;
                }
            }
            return coefficients;
        }

        /** Returns 2 to the power of the low bits of {@code exponent} plus {@code offset}; the shift drops the rest. */
        Node powerOfTwo(Node exponent, int offset) {
            return exponent.add(FloatBits.bias(r) + offset)
                    .shl(FloatBits.fractionBits(r))
                    .reinterpret();
        }

        // Two factors of 2^n reach the subnormal and the infinite results that one cannot.
        Node firstFactor() {
            return powerOfTwo(rounded.ushr(1), 0);
        }

        Node secondFactor() {
            return powerOfTwo(rounded.sub(rounded.ushr(1)), 0);
        }

        /** Keeps the rounding errors of r and of 1 + r, which makes nearly all results the nearest. */
        Node closely() {
            Node head = r.add(1);
            return head.add(series(r.sub(head.add(-1)).add(errorOfR)))
                    .mul(firstFactor())
                    .mul(secondFactor());
        }
    }

    /** Limits a value and lets NaN through. */
    private static Node clamp(Node x, double low, double high) {
        return x.min(x.constant(high)).max(x.constant(low));
    }

    private static Reduced reduceAny(Node x) {
        return Reduced.of(x.kind == Kind.F32 ? clamp(x, -105, 90) : clamp(x, -747, 711));
    }

    public static Node exp(Node x) {
        Reduced reduced = reduceAny(x);
        if (x.kind == Kind.F64) {
            return reduced.closely();
        }
        Node first = reduced.firstFactor();
        return reduced.series(reduced.r).fma(first, first).mul(reduced.secondFactor());
    }

    static Node exp(Twofold x) {
        Reduced reduced = reduceAny(x.high());
        Node low = x.high().abs().lt(1000).select(x.low(), x.low().constant(0));
        Twofold r = Twofold.orderedSum(reduced.r, reduced.errorOfR.add(low));
        return new Reduced(reduced.rounded, r.high(), r.low()).closely();
    }

    public static Node expm1(Node x) {
        Reduced reduced = Reduced.of(x.kind == Kind.F32 ? clamp(x, -20, 89) : clamp(x, -40, 710));
        Node halfScale = reduced.powerOfTwo(reduced.rounded, -1);
        Node half = halfScale.fma(reduced.series(reduced.r), halfScale.add(-0.5));
        return x.abs().lt(0x1p-60).select(x, half.add(half));
    }

    public static Node tanh(Node x) {
        Reduced reduced = Reduced.of(x.abs().mul(2).min(x.constant(40)));
        Node scale = reduced.powerOfTwo(reduced.rounded, 0);
        Node expm1 = scale.fma(reduced.series(reduced.r), scale.add(-1));
        return expm1.div(expm1.add(2)).copySign(x);
    }

    public static Node sigmoid(Node x) {
        Node small = exp(x.abs().neg());
        return x.lt(0).select(small, x.constant(1)).div(small.add(1));
    }

    public static Node sinh(Node x) {
        return FloatBits.odd(x, hyperbolic(x, true)).orCallWithoutFma(Math.class, "sinh", x);
    }

    public static Node cosh(Node x) {
        return hyperbolic(x, false).orCallWithoutFma(Math.class, "cosh", x);
    }

    /** Applies the addition theorem to n ln 2 and r, which needs no division. */
    private static Node hyperbolic(Node x, boolean sine) {
        Reduced reduced = Reduced.of(x.abs().min(x.constant(FloatBits.byKind(x, 90, 711))));
        // An eighth of the result does not overflow on the way.
        Node rising = reduced.powerOfTwo(reduced.rounded, -4);
        Node falling = x.abs().lt(50).select(reduced.powerOfTwo(reduced.rounded.neg(), -4), x.constant(0));
        Twofold own = Twofold.orderedSum(rising, sine ? falling.neg() : falling);
        Node other = sine ? rising.add(falling) : rising.sub(falling);
        Node r = reduced.r;
        Node z = r.mul(r);
        Node even = z.mul(Polynomial.at(z, reduced.taylor(2, 2)));
        Node odd = z.mul(r).fma(Polynomial.at(z, reduced.taylor(3, 2)), reduced.errorOfR);
        return Twofold.productPlus(other, r, own.high())
                .plus(own.high().fma(even, other.fma(odd, own.low())))
                .rounded()
                .mul(8);
    }
}
