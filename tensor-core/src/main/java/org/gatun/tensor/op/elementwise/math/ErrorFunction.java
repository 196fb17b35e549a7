package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;

/** The error function and its complement. */
public final class ErrorFunction {
    /** erf(x) / x - 1 in x², for x up to 1. */
    private static final double[][] NEAR_ZERO = {
        {0.12837917, -0.37612626, 0.11283594, -0.026854211, 0.0051890872, -0.00080168643, 7.875875e-05},
        {
            0.1283791670955126,
            -0.3761263890318375,
            0.11283791670954879,
            -0.026866170645076792,
            0.0052239776248180145,
            -0.000854832698083379,
            0.0001205533111164271,
            -1.4925595266831182e-05,
            1.6461000484121368e-06,
            -1.6350312701054695e-07,
            1.4659775274047436e-08,
            -1.1372848856791674e-09,
            5.957176147748911e-11
        }
    };

    /** erfc(x) exp(x²) in (x - 2) / (x + 3), for x from 1 to where erf rounds to 1. */
    private static final double[][] TAIL = {
        {0.25539568, -0.5339823, 0.51108634, -0.3764255, 0.20396012, -0.071251385, 0.007453129, 0.0055515156},
        {
            0.25539567631050575,
            -0.5339823092674483,
            0.5110865058207167,
            -0.376424399627405,
            0.20394656030779626,
            -0.07128989014523998,
            0.007769788686748047,
            0.005955694447880654,
            -0.002378568341447453,
            -0.0004930035428632602,
            0.00042481810562155895,
            6.651960307029661e-05,
            -7.68041803809912e-05,
            -1.6518857213975845e-05,
            1.624718995080318e-05,
            5.209661162479357e-08
        }
    };

    /** erfc(x) exp(x²) (1 + 2x) - 1 in (x - 4) / (x + 4), for x from 0.5 to 28. */
    private static final double[] FAR_TAIL = {
        0.2329951186255525,
        -0.13962111684056253,
        0.015379652102619027,
        0.0680970542546948,
        -0.10103906603625375,
        0.09373283499828751,
        -0.06633036581360713,
        0.03716751553818893,
        -0.01619773403826592,
        0.0050319699756138135,
        -0.0007577734486762808,
        -0.00019925671345040716,
        0.00015062249512264785,
        -2.4398983809134553e-05,
        -1.12247322473501e-05,
        5.7086428044048145e-06,
        2.9955790685567077e-07,
        -8.22559563206072e-07,
        6.702452833728971e-08,
        1.0568025135820959e-07,
        -1.2224048303152388e-08,
        -1.0476718674668371e-08
    };

    private ErrorFunction() {}

    private static Node nearZero(Node x) {
        return x.fma(Polynomial.at(x.mul(x), NEAR_ZERO), x);
    }

    public static Node erf(Node x) {
        Node size = x.abs().min(x.constant(FloatBits.byKind(x, 4, 6)));
        Node scaled = Polynomial.at(size.add(-2).div(size.add(3)), TAIL);
        Node far = Exponential.exp(size.mul(size).neg()).neg().fma(scaled, x.constant(1));
        return size.lt(1).select(nearZero(size), far).copySign(x);
    }

    public static Node erfc(Node argument) {
        Node x = argument.to(Kind.F64);
        Node size = x.abs().min(x.constant(28));
        Node scaled =
                Polynomial.at(size.add(-4).div(size.add(4)), FAR_TAIL).add(1).div(size.fma(2, x.constant(1)));
        // The exponential would magnify the rounding error of the square.
        Node tail = Exponential.exp(size.mul(size).neg()).mul(scaled.neg().fma(size.productError(size), scaled));
        Node far = x.lt(0).select(x.constant(2).sub(tail), tail);
        return size.lt(0.5)
                .select(x.constant(1).sub(nearZero(size).copySign(x)), far)
                .to(argument.kind);
    }
}
