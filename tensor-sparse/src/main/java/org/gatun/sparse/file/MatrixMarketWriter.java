package org.gatun.sparse.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.gatun.sparse.Symmetry;
import org.gatun.sparse.storage.Coordinates;
import org.gatun.sparse.storage.SparseStorage;
import org.gatun.sparse.storage.Validation;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** Writes one Matrix Market file, with digits that read back exactly. Temporaries are left in the current scope. */
public final class MatrixMarketWriter {
    private static final String OPERATION = "MatrixMarket.write";
    private static final int BUFFERED_CHARS = 1 << 15;

    private final OutputStream out;
    private final Symmetry symmetry;
    private final boolean pattern;
    private final String comment;
    private final StringBuilder text = new StringBuilder();

    public MatrixMarketWriter(OutputStream out, Symmetry symmetry, boolean pattern, String comment) {
        this.out = out;
        this.symmetry = symmetry;
        this.pattern = pattern;
        this.comment = comment;
    }

    public void coordinate(SparseStorage matrix) throws IOException {
        Banner banner = banner(Banner.Layout.COORDINATE, matrix.values().dtype());
        Coordinates entries = new Coordinates(matrix.canonical().coordinates());
        DType dtype = banner.field().dtype;
        entries = entries.withValues(
                pattern
                        ? Tensor.ones(dtype, entries.values().size())
                        : entries.values().astype(dtype));
        if (symmetry != Symmetry.GENERAL) {
            requireSymmetry(banner, entries);
            entries = entries.filter(
                    entries.rowIndices().subtract(entries.columnIndices()).greaterEqual(banner.gap()));
        }
        Tensor values = entries.values();
        start(banner, matrix.rows() + " " + matrix.columns() + " " + values.size());
        for (long entry = 0; entry < values.size(); entry++) {
            text.append(entries.rowIndices().getLong(entry) + 1).append(' ');
            text.append(entries.columnIndices().getLong(entry) + 1).append(pattern ? "" : " ");
            endEntry(banner.field(), values, entry);
        }
        flush();
    }

    public void array(Tensor matrix) throws IOException {
        Validation.dense(OPERATION, matrix);
        Banner banner = banner(Banner.Layout.ARRAY, matrix.dtype());
        if (symmetry != Symmetry.GENERAL) {
            requireSymmetry(banner, Coordinates.ofDense(matrix.astype(banner.field().dtype)));
        }
        start(banner, matrix.size(0) + " " + matrix.size(1));
        for (long column = 0; column < matrix.size(1) && matrix.size() > 0; column++) {
            Tensor values = matrix.select(1, column);
            for (long row = symmetry == Symmetry.GENERAL ? 0 : column + banner.gap(); row < values.size(); row++) {
                endEntry(banner.field(), values, row);
            }
        }
        flush();
    }

    private Banner banner(Banner.Layout layout, DType dtype) {
        Field field = pattern ? Field.PATTERN : Field.of(dtype);
        boolean realHermitian = symmetry == Symmetry.HERMITIAN && field != Field.COMPLEX;
        Banner banner = new Banner(layout, field, realHermitian ? Symmetry.SYMMETRIC : symmetry);
        String conflict = banner.conflictInWriting();
        if (conflict != null) {
            throw new IllegalArgumentException(OPERATION + ": " + conflict);
        }
        return banner;
    }

    private void requireSymmetry(Banner banner, Coordinates matrix) {
        String problem = OPERATION + ": the matrix is not " + Banner.spelling(symmetry);
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(
                    problem + ", being " + matrix.rows() + " by " + matrix.columns() + "; write it as general");
        }
        Coordinates mirrored = matrix.transpose().withValues(banner.mirror(matrix.values()));
        Coordinates differs = matrix.combine(
                mirrored,
                (a, b) ->
                        a.notEqual(b).logicalAnd(a.isnan().logicalAnd(b.isnan()).logicalNot()));
        differs = differs.filter(differs.values());
        if (differs.values().size() == 0 && banner.gap() > 0) {
            differs = matrix.filter(matrix.rowIndices()
                    .equal(matrix.columnIndices())
                    .logicalAnd(matrix.values().notEqual(0)));
        }
        if (differs.values().size() > 0) {
            throw new IllegalArgumentException(
                    problem + " at [" + differs.rowIndices().getLong(0) + ", "
                            + differs.columnIndices().getLong(0) + "]; write it as general");
        }
    }

    private void start(Banner banner, String sizes) {
        text.append(banner.line()).append('\n');
        comment.lines().forEach(line -> text.append('%').append(line).append('\n'));
        text.append(sizes).append('\n');
    }

    private void endEntry(Field field, Tensor values, long position) throws IOException {
        switch (field) {
            case REAL -> append(values.getDouble(position));
            case COMPLEX -> {
                Complex value = values.getComplex(position);
                append(value.real());
                text.append(' ');
                append(value.imag());
            }
            case INTEGER -> text.append(values.getLong(position));
            case UNSIGNED_INTEGER -> text.append(Long.toUnsignedString(values.getLong(position)));
            case PATTERN -> {}
        }
        text.append('\n');
        if (text.length() >= BUFFERED_CHARS) {
            flush();
        }
    }

    private void append(double value) {
        if (Double.isFinite(value)) {
            text.append(value);
        } else {
            text.append(Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf");
        }
    }

    private void flush() throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        out.flush();
        text.setLength(0);
    }
}
