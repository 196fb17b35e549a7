package org.gatun.sparse;

import java.util.Objects;

/**
 * How a Matrix Market file is written. Immutable.
 *
 * {@snippet :
 * MatrixMarket.write(path, a, MatrixMarketOptions.defaults().withSymmetry(Symmetry.SYMMETRIC));
 * }
 */
public final class MatrixMarketOptions {
    private static final MatrixMarketOptions DEFAULTS = new MatrixMarketOptions(Symmetry.GENERAL, false, "");

    final Symmetry symmetry;
    final boolean pattern;
    final String comment;

    private MatrixMarketOptions(Symmetry symmetry, boolean pattern, String comment) {
        this.symmetry = symmetry;
        this.pattern = pattern;
        this.comment = comment;
    }

    /** Returns the default options. */
    public static MatrixMarketOptions defaults() {
        return DEFAULTS;
    }

    /** Writes only the lower triangle, after checking that the matrix has this symmetry; general by default. */
    public MatrixMarketOptions withSymmetry(Symmetry symmetry) {
        Objects.requireNonNull(symmetry, "symmetry");
        return new MatrixMarketOptions(symmetry, pattern, comment);
    }

    /** Writes only where a sparse matrix has entries, without their values; off by default. */
    public MatrixMarketOptions withPattern(boolean pattern) {
        return new MatrixMarketOptions(symmetry, pattern, comment);
    }

    /** Writes this text, of any number of lines, below the banner. */
    public MatrixMarketOptions withComment(String comment) {
        Objects.requireNonNull(comment, "comment");
        return new MatrixMarketOptions(symmetry, pattern, comment);
    }
}
