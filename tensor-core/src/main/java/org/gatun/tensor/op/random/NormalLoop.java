package org.gatun.tensor.op.random;

import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;

/** Draws from the normal distribution. It makes a tile of words first, where the JIT turns the mixing into vector code. */
final class NormalLoop extends TileLoop {
    private static final long[] STEPS = new long[Tiles.LENGTH];

    static {
        Tiles.sequence(STEPS, 0, STEPS.length, 0, SplitMix.GAMMA);
    }

    private final DType dtype;
    private final long result;
    private final long origin;
    private final double mean;
    private final double std;

    NormalLoop(DType dtype, long result, long origin, double mean, double std) {
        this.dtype = dtype;
        this.result = result;
        this.origin = origin;
        this.mean = mean;
        this.std = std;
    }

    @Override
    protected void tile(Tiles tiles, long first, int count) {
        mix(origin + first * SplitMix.GAMMA, tiles.longs(0), count);
        scale(tiles.longs(0), tiles.doubles(0), count);
        tiles.writeDoubles(tiles.doubles(0), count, result + first * dtype.byteSize(), dtype);
    }

    private static void mix(long state, long[] words, int count) {
        for (int i = 0; i < count; i++) words[i] = SplitMix.mix(state + STEPS[i]);
    }

    private void scale(long[] words, double[] values, int count) {
        for (int i = 0; i < count; i++) values[i] = mean + std * Ziggurat.normal(words[i]);
    }
}
