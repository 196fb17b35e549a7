package org.gatun.tensor.op.random;

/** Marsaglia and Tsang's ziggurat for the normal distribution. StrictMath keeps its values the same everywhere. */
final class Ziggurat {
    private static final int LAYERS = 1024;
    /** Where the tail starts, and the area of each layer, such that the layers end exactly at the peak. */
    private static final double TAIL = 4.038849846109505;

    private static final double AREA = 0.0012263246463530852;
    /** The right edge of each layer, from the base, which stands for the tail too, up to 0 above the top. */
    private static final double[] EDGE = new double[LAYERS + 1];
    /** The density at each edge. */
    private static final double[] HEIGHT = new double[LAYERS + 1];

    static {
        EDGE[1] = TAIL;
        HEIGHT[1] = density(TAIL);
        EDGE[0] = AREA / HEIGHT[1];
        for (int layer = 2; layer < LAYERS; layer++) {
            HEIGHT[layer] = HEIGHT[layer - 1] + AREA / EDGE[layer - 1];
            EDGE[layer] = Math.sqrt(-2 * StrictMath.log(HEIGHT[layer]));
        }
        HEIGHT[LAYERS] = 1;
    }

    private Ziggurat() {}

    /** Returns a standard normal value: the word's low bits choose the layer, and its top 53 the signed position. */
    static double normal(long word) {
        int layer = (int) word & (LAYERS - 1);
        double x = (word >> 11) * 0x1p-52 * EDGE[layer];
        return Math.abs(x) < EDGE[layer + 1] ? x : outsideTheCore(word, layer, x);
    }

    private static double outsideTheCore(long word, int layer, double x) {
        long next = SplitMix.retry(word);
        if (layer == 0) {
            return Math.copySign(tail(next), x);
        }
        double y = HEIGHT[layer] + SplitMix.fraction(next) * (HEIGHT[layer + 1] - HEIGHT[layer]);
        return y < density(x) ? x : normal(SplitMix.retry(next));
    }

    private static double tail(long word) {
        SplitMix tries = new SplitMix(word - SplitMix.GAMMA);
        for (long i = 0; ; i += 2) {
            double x = exponential(tries.at(i)) / TAIL;
            if (2 * exponential(tries.at(i + 1)) > x * x) {
                return TAIL + x;
            }
        }
    }

    private static double exponential(long word) {
        return -StrictMath.log(1 - SplitMix.fraction(word));
    }

    private static double density(double x) {
        return StrictMath.exp(-0.5 * x * x);
    }
}
