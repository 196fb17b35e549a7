package org.gatun.tensor.op.elementwise;

import org.gatun.tensor.compile.ir.Node;

/** The sine and cosine of floats of any size, computed in double and without a branch. */
final class Sines {
    /**
     * Row j is 1/π, as a sum of two doubles, without its bits of weight 2^(1 - 26j) and more. For a float of at least
     * 2^(24 + 26j) those bits only add whole turns, and leaving them out keeps the product below 2^51.
     */
    private static final double[][] INVERSE_PI = {
        {0x1.45f306dc9c882p-2, 0x1.4a7f09d5f47d5p-55},
        {0x1.b9391054a7f09p-27, 0x1.abe8fa9a6ee07p-80},
        {0x1.529fc2757d1f5p-53, 0x1.a6ee06db14acdp-108},
        {0x1.d5f47d4d37703p-79, 0x1.b6295993c4390p-133}
    };

    private static final double SHIFTER = 0x1.8p52;
    private static final int TERMS = 8;

    private Sines() {}

    static Node of(Node x, boolean cosine) {
        Node high = x.constant(INVERSE_PI[0][0]);
        Node low = x.constant(INVERSE_PI[0][1]);
        for (int row = 1; row < INVERSE_PI.length; row++) {
            Node below = x.abs().lt(Math.scalb(1.0, 24 + 26 * row));
            high = below.select(high, x.constant(INVERSE_PI[row][0]));
            low = below.select(low, x.constant(INVERSE_PI[row][1]));
        }
        // x / π = k + r, where k is the nearest zero of the function: an integer, or for the cosine one less a half.
        Node rounded = cosine ? x.fma(high, x.constant(0.5)).add(SHIFTER) : x.fma(high, x.constant(SHIFTER));
        Node k = cosine ? rounded.add(-SHIFTER).add(-0.5) : rounded.add(-SHIFTER);
        Node r = x.fma(low, x.residual(high, k.neg()));
        double[] taylor = new double[TERMS];
        taylor[0] = Math.PI;
        for (int i = 1; i < TERMS; i++) {
            taylor[i] = -taylor[i - 1] * Math.PI * Math.PI / (2 * i * (2 * i + 1));
        }
        Node square = r.mul(r);
        Node sine = r.mul(Elementary.polynomial(square, square.mul(square), taylor));
        return sine.reinterpret().xor(rounded.reinterpret().shl(63)).reinterpret();
    }
}
