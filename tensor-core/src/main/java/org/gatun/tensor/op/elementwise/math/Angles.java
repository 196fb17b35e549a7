package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Node;

/** The inverses of the circular functions. Each is some eighths of a turn, and a series for the rest. */
public final class Angles {
    /** (asin t - t) / t³ in t², for t up to 1/2. */
    private static final double[][] ARCSINE = {
        {0.16666666, 0.07500094, 0.044599403, 0.031100662, 0.017149238, 0.033690847},
        {
            0.16666666666666669,
            0.07499999999998433,
            0.04464285714635543,
            0.030381944138531247,
            0.02237217294214989,
            0.017352392720869973,
            0.013971212973552933,
            0.011479177415184906,
            0.01032281435018578,
            0.005457506718640358,
            0.01740087944269402,
            -0.014851887071247204,
            0.028757851367421566
        }
    };

    /** (atan t - t) / t³ in t², for t up to 1/2. */
    private static final double[][] ARCTANGENT = {
        {-0.33333334, 0.19999875, -0.142798, 0.110068806, -0.08235506, 0.04225686},
        {
            -0.3333333333333333,
            0.19999999999999488,
            -0.14285714285599188,
            0.11111111100917376,
            -0.09090908620322523,
            0.07692294712540285,
            -0.06666435677235948,
            0.05879578429582425,
            -0.05240099507994713,
            0.04628024868570153,
            -0.03806653672057366,
            0.025006503566489507,
            -0.009215792047089858
        }
    };

    private Angles() {}

    /** Returns {@code eighths * π/4 + factor * rest}, where the factor is a power of two. */
    private static Node angle(Node eighths, Node factor, Twofold rest) {
        Twofold eighth = Twofold.constant(eighths, Math.PI / 4, 3.061616997868383e-17);
        Node main = rest.high().mul(factor);
        Node sum = eighths.fma(eighth.high(), main);
        Node lost = eighths.fma(eighth.high(), sum.neg()).add(main);
        return sum.add(rest.low().fma(factor, eighths.fma(eighth.low(), lost)));
    }

    private static Node choose(Node mask, Node like, double ifSet, double otherwise) {
        return mask.select(like.constant(ifSet), like.constant(otherwise));
    }

    /** Returns asin |x| up to 1/2, and above that half of acos |x|. */
    private static Twofold arcsine(Node x) {
        Node far = x.abs().gt(0.5);
        Node z = far.select(x.abs().fma(-0.5, x.constant(0.5)), x.mul(x));
        Node root = z.sqrt();
        Node low = root.neg().fma(root, z).mul(FloatBits.roughInverse(root.add(root)));
        Twofold t = new Twofold(root, low).orElse(far, new Twofold(x.abs(), x.constant(0)));
        return new Twofold(t.high(), t.high().mul(z).fma(Polynomial.at(z, ARCSINE), t.low()));
    }

    public static Node asin(Node x) {
        Node far = x.abs().gt(0.5);
        return angle(choose(far, x, 2, 0), choose(far, x, -2, 1), arcsine(x))
                .copySign(x)
                .orCallWithoutFma(Math.class, "asin", x);
    }

    public static Node acos(Node x) {
        Node far = x.abs().gt(0.5);
        Node eighths = far.select(choose(x.lt(0), x, 4, 0), x.constant(2));
        return angle(eighths, choose(far, x, 2, -1).xorSign(x.signBit()), arcsine(x))
                .orCallWithoutFma(Math.class, "acos", x);
    }

    public static Node atan2(Node y, Node x) {
        Node steep = x.abs().lt(y.abs());
        Node rise = steep.select(x.abs(), y.abs());
        Node longer = steep.select(y.abs(), x.abs());
        Node run = longer.eq(0).select(x.constant(1), longer);
        // A slope above 1/2 is measured from the diagonal, and the difference of its legs is exact.
        Node turned = run.lt(rise.add(rise));
        Twofold t = new Twofold(turned.select(rise.sub(run), rise), x.constant(0))
                .over(Twofold.orderedSum(run, turned.select(rise, x.constant(0))));
        Node z = t.high().mul(t.high());
        Twofold rest = new Twofold(
                t.high(),
                z.fma(t.high().fma(Polynomial.at(z, ARCTANGENT), t.low().neg()), t.low()));
        Node inQuadrant = turned.select(x.constant(1), choose(steep, x, 2, 0));
        Node eighths = x.reinterpret().lt(0).select(x.constant(4).sub(inQuadrant), inQuadrant);
        Node unusual = FloatBits.isExtreme(longer, FloatBits.byKind(x, 0x1p60, 0x1p500))
                .or(FloatBits.isExtreme(rise, FloatBits.byKind(x, 0x1p90, 0x1p900)));
        return angle(eighths, choose(steep, x, -1, 1).xorSign(x.signBit()), rest)
                .copySign(y)
                .orCall(unusual, Math.class, "atan2", y, x);
    }
}
