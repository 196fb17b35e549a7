package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.op.elementwise.scalar.RealMath;

/** Powers and roots of real numbers. */
public final class Powers {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The bits of an integer exponent that are multiplied out in line. */
    private static final int EXPONENT_BITS = 4;

    private Powers() {}

    public static Node pow(Node x, Node y) {
        Node zero = x.constant(0);
        Node size = x.abs();
        Twofold log = Logarithm.forPowers(size);
        Twofold exponent = new Twofold(Logarithm.ofPositive(size, log.high()), log.low()).times(y);
        Node power = size.eq(1).or(y.eq(0)).select(x.constant(1), Exponential.exp(exponent));
        Node rounded = y.add(FloatBits.shifter(y));
        Node whole = rounded.add(-FloatBits.shifter(y)).eq(y);
        Node sign = x.reinterpret()
                .and(rounded.reinterpret().shl(x.kind.bits() - 1))
                .reinterpret();
        Node ofFraction = x.lt(0).and(x.gt(-INFINITY)).select(x.constant(Double.NaN), zero);
        // The mark is a signed zero or NaN, whose bits make the result negative or NaN.
        Node mark = whole.select(sign, ofFraction);
        return power.reinterpret()
                .or(mark.reinterpret())
                .reinterpret()
                .orCall(y.abs().gt(FloatBits.shifter(y) / 4), RealMath.class, "pow", x, y);
    }

    /** Returns the power of integers, wrapped round. */
    public static Value pow(Value x, Value y) {
        Node square = x.node;
        Node power = square.constant(1);
        for (int bit = 0; bit < EXPONENT_BITS; bit++) {
            power = y.node.and(1L << bit).eq(0).select(power, power.mul(square));
            square = square.mul(square);
        }
        return Division.orExactly(power, y.node.ushr(EXPONENT_BITS).ne(0), "pow", x, y);
    }

    /** Returns the power 1/2, which unlike the square root has no sign and is defined at negative infinity. */
    public static Node half(Node x) {
        return x.eq(-INFINITY).select(x.abs(), x.sqrt().abs());
    }

    /** Returns the power 3/2 or -3/2. */
    public static Node threeHalves(Node x, boolean inverse) {
        Node root = x.sqrt();
        Node power = x.fma(root, root.neg().fma(root, x).mul(root).mul(0.5)).abs();
        return (inverse ? x.constant(1).div(power) : power)
                .orCall(
                        FloatBits.isExtreme(x.abs(), FloatBits.byKind(x, 0x1p60, 0x1p500)),
                        RealMath.class,
                        "pow",
                        x,
                        x.constant(inverse ? -1.5 : 1.5));
    }

    /** Refines a guess at the inverse root, which takes no division. A third of a float's bits is a third of its logarithm. */
    public static Node cbrt(Node x) {
        Node size = x.abs();
        Node third = size.reinterpret().ushr(2);
        for (int shift = 2; shift <= 8; shift *= 2) {
            third = third.add(third.ushr(shift));
        }
        Node inverse = third.constant(Math.scalb((FloatBits.bias(x) - 0.05) * 4 / 3, FloatBits.fractionBits(x)))
                .sub(third)
                .reinterpret();
        for (int step = 0; step < FloatBits.byKind(x, 1, 2); step++) {
            Node error = size.mul(inverse).neg().fma(inverse.mul(inverse), x.constant(1));
            inverse = inverse.mul(error).fma(Polynomial.at(error, new double[] {1.0 / 3, 2.0 / 9, 14.0 / 81}), inverse);
        }
        Node slope = inverse.mul(inverse);
        Node root = size.mul(slope);
        Node rest = root.productError(root).fma(root, root.mul(root).fma(root, size.neg()));
        return rest.fma(slope.mul(-1.0 / 3), root)
                .copySign(x)
                .orCall(FloatBits.isExtreme(size, FloatBits.byKind(x, 0x1p90, 0x1p900)), Math.class, "cbrt", x);
    }

    public static Node hypot(Node x, Node y) {
        Node a = x.to(Kind.F64);
        Node b = y.to(Kind.F64);
        Node root = a.fma(a, b.mul(b)).sqrt().to(x.kind);
        if (x.kind == Kind.F32) {
            return x.abs().eq(INFINITY).or(y.abs().eq(INFINITY)).select(x.constant(INFINITY), root);
        }
        // An infinite leg wins over NaN, which a sum would not show.
        Node unusual = FloatBits.isExtreme(x.abs().add(y.abs()), 0x1p480)
                .or(x.abs().eq(INFINITY))
                .or(y.abs().eq(INFINITY));
        return root.orCall(unusual, Math.class, "hypot", x, y);
    }
}
