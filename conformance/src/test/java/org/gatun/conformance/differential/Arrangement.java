package org.gatun.conformance.differential;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.gatun.testing.ViewKind;

/** The layout and the class of shape of a trial's leading operand. */
enum Arrangement {
    CONTIGUOUS,
    TRANSPOSED,
    STEPPED,
    REVERSED,
    OFFSET,
    BROADCAST,
    HEAP,
    UNALIGNED,
    EMPTY,
    ZERO_DIMENSIONAL,
    /** Lengths on both sides of those at which the loops change their plan. */
    TILED,
    /** Large enough to be tiled and split across threads. */
    LARGE;

    private static final long[] TILE_LENGTHS = {2, 3, 8, 16, 24, 32, 64, 256, 1024, 2048, 4096, 8192};
    private static final long[][] LARGE_SHAPES = {{270_001}, {521, 523}, {3, 90_001}, {90_001, 3}, {67, 65, 63}};

    ViewKind kind(RandomGenerator random) {
        return switch (this) {
            case EMPTY, ZERO_DIMENSIONAL, TILED, LARGE -> ViewKind.values()[random.nextInt(ViewKind.values().length)];
            default -> ViewKind.valueOf(name());
        };
    }

    long[] shape(RandomGenerator random, int minNdim, int maxNdim) {
        if (this == LARGE) {
            long[][] fitting = Arrays.stream(LARGE_SHAPES)
                    .filter(shape -> shape.length >= minNdim && shape.length <= maxNdim)
                    .toArray(long[][]::new);
            return fitting[random.nextInt(fitting.length)].clone();
        }
        if (this == TILED) {
            return tiledShape(random, random.nextInt(Math.max(minNdim, 1), maxNdim + 1));
        }
        int ndim = this == ZERO_DIMENSIONAL ? minNdim : random.nextInt(Math.max(minNdim, 1), maxNdim + 1);
        long[] shape = random.longs(ndim, 1, ndim > 2 ? 4 : 7).toArray();
        if (ndim > 0 && random.nextInt(3) == 0) {
            // Long enough for a few vectors and a tail.
            shape[random.nextBoolean() ? ndim - 1 : random.nextInt(ndim)] = random.nextInt(16, ndim > 2 ? 40 : 150);
        }
        if (this == EMPTY) {
            shape[random.nextInt(ndim)] = 0;
        }
        return shape;
    }

    private static long[] tiledShape(RandomGenerator random, int ndim) {
        long[] shape = new long[ndim];
        long size;
        do {
            Arrays.setAll(shape, _ -> TILE_LENGTHS[random.nextInt(TILE_LENGTHS.length)] + random.nextInt(-1, 2));
            size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        } while (size < 1000 || size > 20_000);
        return shape;
    }
}
