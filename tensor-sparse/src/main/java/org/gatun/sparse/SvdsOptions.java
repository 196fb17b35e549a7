package org.gatun.sparse;

/**
 * The accuracy, patience and starting point of a truncated SVD. Immutable.
 *
 * {@snippet :
 * Svd svd = SparseLinalg.svds(a, 10, SvdsOptions.defaults().withTolerance(1e-4));
 * }
 */
public final class SvdsOptions {
    private static final SvdsOptions DEFAULTS = new SvdsOptions(0, 1000, 0);

    final double tolerance;
    final long maxRestarts;
    final long seed;

    private SvdsOptions(double tolerance, long maxRestarts, long seed) {
        this.tolerance = tolerance;
        this.maxRestarts = maxRestarts;
        this.seed = seed;
    }

    /** Returns the default options. */
    public static SvdsOptions defaults() {
        return DEFAULTS;
    }

    /** Accepts residuals up to this fraction of the largest singular value. The default, 0, stands for 1e-12 in double precision and 1e-7 in single. */
    public SvdsOptions withTolerance(double tolerance) {
        Settings.requireTolerance("withTolerance", tolerance);
        return new SvdsOptions(tolerance, maxRestarts, seed);
    }

    /** Gives up after this many restarts; 1000 by default. */
    public SvdsOptions withMaxRestarts(long maxRestarts) {
        Settings.requirePositive("withMaxRestarts", maxRestarts);
        return new SvdsOptions(tolerance, maxRestarts, seed);
    }

    /** Seeds the random starting vectors; 0 by default. */
    public SvdsOptions withSeed(long seed) {
        return new SvdsOptions(tolerance, maxRestarts, seed);
    }
}
