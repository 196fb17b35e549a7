package org.gatun.sparse.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.gatun.io.text.Excerpt;
import org.gatun.sparse.Symmetry;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** The first line of a Matrix Market file. */
record Banner(Layout layout, Field field, Symmetry symmetry) {
    enum Layout {
        COORDINATE,
        ARRAY
    }

    static Banner read(Tokens tokens) throws IOException {
        String magic = tokens.firstWord();
        if (!magic.equalsIgnoreCase("%%MatrixMarket") && !magic.equalsIgnoreCase("%MatrixMarket")) {
            throw tokens.error("expected a banner such as '%%MatrixMarket matrix coordinate real general', found "
                    + (magic.isEmpty() ? "an empty file" : Excerpt.of(magic)));
        }
        String object = tokens.word("the word 'matrix'");
        if (!object.equalsIgnoreCase("matrix")) {
            throw tokens.error("the object is " + Excerpt.of(object) + "; only 'matrix' can be read");
        }
        Banner banner = new Banner(
                choose(tokens, "layout", Layout.values()),
                choose(tokens, "field", Field.values()),
                choose(tokens, "symmetry", Symmetry.values()));
        tokens.endLine();
        String conflict = banner.conflict();
        if (conflict != null) {
            throw tokens.error(conflict);
        }
        return banner;
    }

    /** Returns why this combination has no meaning, if it has none. */
    private @Nullable String conflict() {
        if (field == Field.PATTERN && layout == Layout.ARRAY) {
            return "an array cannot be a pattern; use the coordinate layout of a sparse matrix";
        }
        if (symmetry == Symmetry.SKEW_SYMMETRIC && field == Field.UNSIGNED_INTEGER) {
            return cannotBeSkew();
        }
        return null;
    }

    /** Returns why this must not be written. A skew-symmetric pattern is read, as SciPy does, but is not in the format. */
    @Nullable
    String conflictInWriting() {
        return symmetry == Symmetry.SKEW_SYMMETRIC && field == Field.PATTERN ? cannotBeSkew() : conflict();
    }

    private String cannotBeSkew() {
        return "the field " + spelling(field) + " has no negative values, so it cannot be skew-symmetric; use general";
    }

    /** Returns the values across the diagonal from the given ones. */
    Tensor mirror(Tensor values) {
        return switch (symmetry) {
            case GENERAL, SYMMETRIC -> values;
            case SKEW_SYMMETRIC -> values.negative();
            case HERMITIAN -> values.conj();
        };
    }

    /** Returns how far below the diagonal the stored triangle starts. */
    int gap() {
        return symmetry == Symmetry.SKEW_SYMMETRIC ? 1 : 0;
    }

    String line() {
        return "%%MatrixMarket matrix " + spelling(layout) + " " + spelling(field) + " " + spelling(symmetry);
    }

    static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <E extends Enum<E>> E choose(Tokens tokens, String kind, E[] choices) throws IOException {
        String word = tokens.word("the " + kind);
        String meant = word.equalsIgnoreCase("double") ? "real" : word;
        for (E choice : choices) {
            if (spelling(choice).equalsIgnoreCase(meant)) {
                return choice;
            }
        }
        throw tokens.error("the " + kind + " " + Excerpt.of(word) + " is none of "
                + Arrays.stream(choices).map(Banner::spelling).toList());
    }
}
