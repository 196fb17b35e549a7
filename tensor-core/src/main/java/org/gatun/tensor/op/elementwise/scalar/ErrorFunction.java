package org.gatun.tensor.op.elementwise.scalar;

import org.gatun.tensor.kernel.FusedMultiplyAdd;

/** The error function and its complement, from polynomials that interpolate at Chebyshev nodes; highest degree first. */
public final class ErrorFunction {
    /** {@code erf(x) / x - 1} in {@code x * x}, for x up to 1. */
    private static final double[] NEAR_ZERO = {
        5.957176147748911e-11,
        -1.1372848856791674e-09,
        1.4659775274047436e-08,
        -1.6350312701054695e-07,
        1.6461000484121368e-06,
        -1.4925595266831182e-05,
        0.0001205533111164271,
        -0.000854832698083379,
        0.0052239776248180145,
        -0.026866170645076792,
        0.11283791670954879,
        -0.3761263890318375,
        0.1283791670955126
    };

    /** {@code erfc(x) * exp(x * x)} in {@code (x - 2) / (x + 3)}, for x from 1 to 6. */
    private static final double[] TAIL = {
        5.209661162479357e-08,
        1.624718995080318e-05,
        -1.6518857213975845e-05,
        -7.68041803809912e-05,
        6.651960307029661e-05,
        0.00042481810562155895,
        -0.0004930035428632602,
        -0.002378568341447453,
        0.005955694447880654,
        0.007769788686748047,
        -0.07128989014523998,
        0.20394656030779626,
        -0.376424399627405,
        0.5110865058207167,
        -0.5339823092674483,
        0.25539567631050575
    };

    /** {@code erfc(x) * exp(x * x) * (1 + 2 * x) - 1} in {@code (x - 4) / (x + 4)}, for x from 0.5 to 28. */
    private static final double[] FAR_TAIL = {
        -1.0476718674668371e-08,
        -1.2224048303152388e-08,
        1.0568025135820959e-07,
        6.702452833728971e-08,
        -8.22559563206072e-07,
        2.9955790685567077e-07,
        5.7086428044048145e-06,
        -1.12247322473501e-05,
        -2.4398983809134553e-05,
        0.00015062249512264785,
        -0.00019925671345040716,
        -0.0007577734486762808,
        0.0050319699756138135,
        -0.01619773403826592,
        0.03716751553818893,
        -0.06633036581360713,
        0.09373283499828751,
        -0.10103906603625375,
        0.0680970542546948,
        0.015379652102619027,
        -0.13962111684056253,
        0.2329951186255525
    };

    private ErrorFunction() {}

    public static double erfc(double x) {
        if (!(x >= 0.5 && x < 28)) {
            return x >= 28 ? 0 : 1 - erf(x);
        }
        double scaled = (1 + polynomial(FAR_TAIL, (x - 4) / (x + 4))) / (1 + 2 * x);
        // The exponential would magnify the rounding error of the square.
        return Math.exp(-x * x) * (scaled - scaled * FusedMultiplyAdd.productError(x, x));
    }

    /** Returns the error function. */
    public static double erf(double x) {
        double a = Math.abs(x);
        if (a >= 6) {
            return Math.copySign(1, x);
        }
        if (a >= 1) {
            return Math.copySign(1 - Math.exp(-a * a) * polynomial(TAIL, (a - 2) / (a + 3)), x);
        }
        return x + x * polynomial(NEAR_ZERO, x * x);
    }

    private static double polynomial(double[] coefficients, double x) {
        double sum = 0;
        for (double coefficient : coefficients) {
            sum = sum * x + coefficient;
        }
        return sum;
    }
}
