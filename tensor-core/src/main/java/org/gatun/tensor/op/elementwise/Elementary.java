package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;

/**
 * The exponential and logarithm from plain arithmetic. The JVM's own differ between its interpreter, its scalar code and
 * its vector code; these give the same bits in all three, and on every processor.
 */
public final class Elementary {
    private static final double LOG2_E = 1.4426950408889634;
    private static final double LOG2_E_LOW = 2.0355273740931033e-17;

    /** ln 2 split so that the first part times any exponent is exact, even in a float. */
    private static final double LN2_HIGH = 0x1.62e4p-1;

    private static final double LN2_LOW = 1.4286068203094173e-6;

    private final boolean single;
    private final int fractionBits;
    private final int bias;

    private Elementary(Node x) {
        this.single = x.kind == Kind.F32;
        this.fractionBits = single ? 23 : 52;
        this.bias = single ? 127 : 1023;
    }

    /** x = n ln 2 + r, with n as a float and, in the low bits of {@code rounded}, as an integer. */
    private record Reduced(Node rounded, Node r, Node errorOfR) {}

    private Reduced reduce(Node x) {
        double shifter = Math.scalb(1.5, fractionBits);
        Node rounded = x.fma(x.constant(LOG2_E), x.constant(shifter));
        Node n = rounded.add(-shifter);
        Node exact = n.fma(x.constant(-LN2_HIGH), x);
        Node r = n.fma(x.constant(-LN2_LOW), exact);
        return new Reduced(rounded.reinterpret(), r, n.fma(x.constant(-LN2_LOW), exact.sub(r)));
    }

    /** Returns e^r - 1 - r + addend for |r| up to (ln 2) / 2, by the Taylor series. */
    private Node series(Node r, Node addend) {
        int degree = single ? 7 : 13;
        double[] coefficients = new double[degree - 1];
        double factorial = 1;
        for (int k = 2; k <= degree; k++) {
            factorial *= k;
            coefficients[k - 2] = 1 / factorial;
        }
        Node square = r.mul(r);
        return square.fma(polynomial(r, square, coefficients), addend);
    }

    /** Evaluates the even and the odd terms side by side, which halves the chain of dependent steps. */
    static Node polynomial(Node x, Node square, double[] coefficients) {
        Node[] halves = new Node[2];
        for (int k = coefficients.length - 1; k >= 0; k--) {
            Node coefficient = x.constant(coefficients[k]);
            halves[k & 1] = k + 2 >= coefficients.length ? coefficient : halves[k & 1].fma(square, coefficient);
        }
        return halves[1].fma(x, halves[0]);
    }

    /** Returns 2 to the power of the low bits of {@code exponent} plus {@code offset}; the shift drops the rest. */
    private Node powerOfTwo(Node exponent, int offset) {
        return exponent.add(bias + offset).shl(fractionBits).reinterpret();
    }

    /** Limits a value and lets NaN through. */
    private static Node clamp(Node x, double low, double high) {
        Node capped = x.gt(high).select(x.constant(high), x);
        return x.lt(low).select(x.constant(low), capped);
    }

    public static Node exp(Node x) {
        Elementary e = new Elementary(x);
        Reduced reduced = e.reduce(e.single ? clamp(x, -105, 90) : clamp(x, -747, 711));
        // Two factors reach the subnormal and the infinite results that one cannot.
        Node half = reduced.rounded.ushr(1);
        Node first = e.powerOfTwo(half, 0);
        Node second = e.powerOfTwo(reduced.rounded.sub(half), 0);
        Node r = reduced.r;
        if (e.single) {
            return e.series(r, r).fma(first, first).mul(second);
        }
        // Doubles keep the rounding errors of r and of 1 + r, which makes nearly all results the nearest.
        Node head = r.add(1);
        Node lost = r.sub(head.add(-1)).add(reduced.errorOfR);
        return head.add(e.series(r, lost)).mul(first).mul(second);
    }

    static Node expm1(Node x) {
        Elementary e = new Elementary(x);
        Reduced reduced = e.reduce(e.single ? clamp(x, -20, 89) : clamp(x, -40, 710));
        Node halfScale = e.powerOfTwo(reduced.rounded, -1);
        Node half = halfScale.fma(e.series(reduced.r, reduced.r), halfScale.add(-0.5));
        return x.abs().lt(0x1p-60).select(x, half.add(half));
    }

    static Node tanh(Node x) {
        Elementary e = new Elementary(x);
        Node twice = x.abs().mul(2);
        Reduced reduced = e.reduce(twice.gt(40).select(x.constant(40), twice));
        Node scale = e.powerOfTwo(reduced.rounded, 0);
        Node expm1 = scale.fma(e.series(reduced.r, reduced.r), scale.add(-1));
        return expm1.div(expm1.add(2)).copySign(x);
    }

    static Node sigmoid(Node x) {
        Node small = exp(x.abs().neg());
        return x.lt(0).select(small, x.constant(1)).div(small.add(1));
    }

    /** x = 2^k (1 + f), and log(1 + f) = f - halfSquare + s * tail. */
    private record Split(Node k, Node f, Node halfSquare, Node s, Node tail) {}

    private static Split split(Node x) {
        Elementary e = new Elementary(x);
        Node tiny = x.lt(e.single ? Float.MIN_NORMAL : Double.MIN_NORMAL);
        Node bits = tiny.select(x.mul(0x1p64), x).reinterpret();
        // x = 2^k m with m between the square roots of 1/2 and 2.
        Node root = x.constant(Math.sqrt(0.5)).reinterpret();
        Node shifted = bits.add(x.constant(1).reinterpret().sub(root));
        Node f = shifted.and((1L << e.fractionBits) - 1).add(root).reinterpret().add(-1);
        double unit = Math.scalb(1.0, e.fractionBits);
        Node k = shifted.ushr(e.fractionBits)
                .or(x.constant(unit).reinterpret())
                .reinterpret()
                .sub(tiny.select(x.constant(unit + e.bias + 64), x.constant(unit + e.bias)));
        // log(1 + f) = 2 atanh(s), arranged so that the exact f carries most of the result.
        Node s = f.div(f.add(2));
        Node z = s.mul(s);
        double[] terms = new double[e.single ? 4 : 10];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = 2.0 / (2 * i + 3);
        }
        Node halfSquare = f.mul(0.5).mul(f);
        return new Split(k, f, halfSquare, s, z.fma(polynomial(z, z.mul(z), terms), halfSquare));
    }

    static Node log(Node x) {
        Split parts = split(x);
        Node small = parts.s.fma(parts.tail, parts.k.mul(LN2_LOW));
        return ofPositive(x, parts.k.fma(x.constant(LN2_HIGH), parts.f.sub(parts.halfSquare.sub(small))));
    }

    static Node log2(Node x) {
        Split parts = split(x);
        Node factor = x.constant(LOG2_E);
        double lost = x.kind == Kind.F32 ? LOG2_E - (float) LOG2_E : LOG2_E_LOW;
        Node small = parts.s.fma(parts.tail, parts.halfSquare.neg()).fma(factor, parts.f.mul(lost));
        return ofPositive(x, parts.f.fma(factor, small).add(parts.k));
    }

    /** Adds a logarithm's special cases to its result for positive, finite numbers. */
    private static Node ofPositive(Node x, Node result) {
        Node outside = x.eq(0).select(x.constant(Double.NEGATIVE_INFINITY), x.constant(Double.NaN));
        return x.gt(0).select(x.eq(Double.POSITIVE_INFINITY).select(x, result), outside);
    }

    static Node log1p(Node x) {
        Node sum = x.add(1);
        Node log = log(sum);
        Node lost = x.sub(sum.add(-1)).div(sum);
        return sum.eq(1).select(x, lost.isNan().select(log, log.add(lost)));
    }
}
