package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;

/** The sine, cosine and tangent. */
public final class Circular {
    /** π/2 as a sum of three floats, and of three doubles. */
    private static final double[][] QUARTER_TURN = {
        {0x1.921fb6p0, -0x1.777a5cp-25, -0x1.ee59dap-50},
        {0x1.921fb54442d18p0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110}
    };

    /** (sin r - r) / r³ in r². */
    private static final double[][] SINE = {
        {-0.16666667, 0.008333332, -0.00019839997, 2.7238455e-06},
        {
            -0.16666666666666666,
            0.008333333333333331,
            -0.0001984126984126502,
            2.7557319219304477e-06,
            -2.5052106220409384e-08,
            1.605852971266686e-10,
            -7.586584848459799e-13
        }
    };

    /** (cos r - 1 + r²/2) / r⁴ in r². */
    private static final double[][] COSINE = {
        {0.041666664, -0.0013888258, 2.4538474e-05},
        {
            0.041666666666666664,
            -0.0013888888888887382,
            2.4801587298744625e-05,
            -2.755731726081361e-07,
            2.087614399539826e-09,
            -1.1382468815765352e-11
        }
    };

    private Circular() {}

    /** |x| = n π/2 + r, with n in the low bits of {@code quarters}, and the sine and cosine of r. */
    private record Quadrant(Node quarters, Twofold sine, Twofold cosine) {
        static Quadrant of(Node x) {
            double[] quarter = QUARTER_TURN[x.kind == Kind.F32 ? 0 : 1];
            Node rounded = x.abs().fma(2 / Math.PI, x.constant(FloatBits.shifter(x)));
            Node n = rounded.add(-FloatBits.shifter(x));
            Twofold second = Twofold.product(n, x.constant(-quarter[1]));
            // The first difference is exact, and has no bits below those of the second part.
            Twofold reduced = Twofold.orderedSum(n.fma(-quarter[0], x.abs()), second.high());
            Node r = reduced.high();
            Node low = n.fma(-quarter[2], reduced.low().add(second.low()));
            Node z = r.mul(r);
            Twofold head = Twofold.productPlus(r.mul(-0.5), r, x.constant(1));
            return new Quadrant(
                    rounded.reinterpret(),
                    new Twofold(r, z.mul(r).fma(Polynomial.at(z, SINE), low.mul(head.high()))),
                    new Twofold(
                            head.high(),
                            z.mul(z).fma(Polynomial.at(z, COSINE), r.neg().fma(low, head.low()))));
        }

        /** Returns the sine of so many quarter turns and r. */
        Node sineAfter(Node turns) {
            Node value = turns.and(1).eq(0).select(sine.rounded(), cosine.rounded());
            return value.xorSign(turns.ushr(1).shl(value.kind.bits() - 1));
        }
    }

    /** Beyond this, three parts of π/2 are too few. */
    static Node isHuge(Node x) {
        return x.abs().gt(FloatBits.byKind(x, 0x1p17, 0x1p40));
    }

    public static Node sin(Node x) {
        Quadrant quadrant = Quadrant.of(x);
        return quadrant.sineAfter(quadrant.quarters).xorSign(x.signBit()).orCall(isHuge(x), Math.class, "sin", x);
    }

    public static Node cos(Node x) {
        Quadrant quadrant = Quadrant.of(x);
        return quadrant.sineAfter(quadrant.quarters.add(1)).orCall(isHuge(x), Math.class, "cos", x);
    }

    public static Node tan(Node x) {
        Quadrant quadrant = Quadrant.of(x);
        Node even = quadrant.quarters.and(1).eq(0);
        Twofold sine = quadrant.sine.normalised();
        Twofold cosine = quadrant.cosine.normalised();
        Node size = sine.orElse(even, cosine).over(cosine.orElse(even, sine)).rounded();
        return size.xorSign(quadrant.quarters.shl(x.kind.bits() - 1).xor(x.signBit()))
                .orCall(isHuge(x), Math.class, "tan", x);
    }
}
