package org.gatun.tensor.op.elementwise.scalar;

/** The error function, from two polynomials that interpolate at Chebyshev nodes; highest degree first. */
final class ErrorFunction {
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

    private ErrorFunction() {}

    static double erf(double x) {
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
