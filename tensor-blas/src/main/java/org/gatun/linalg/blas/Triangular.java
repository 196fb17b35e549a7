package org.gatun.linalg.blas;

import static org.gatun.linalg.blas.Arguments.*;
import static org.gatun.openblas.generated.OpenBlasFunctions.*;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.gatun.linalg.matrix.Matrix;

/**
 * One triangle of a square matrix, as an operand of BLAS.
 *
 * @param hasUnitDiagonal whether the diagonal is taken as ones, whatever is stored there
 */
public record Triangular(Matrix matrix, boolean isLower, boolean hasUnitDiagonal) {
    public static Triangular upper(Matrix matrix) {
        return new Triangular(matrix, false, false);
    }

    public static Triangular unitLower(Matrix matrix) {
        return new Triangular(matrix, true, true);
    }

    /** Replaces {@code b} with the inverse of this matrix times {@code b}. */
    public void solve(Matrix b) {
        if (b.columns() == 1 && b.isColumnMajor()) trsv(b);
        else level3(true, b);
    }

    /** Replaces {@code b} with this matrix times {@code b}. */
    public void multiply(Matrix b) {
        level3(false, b);
    }

    private void trsv(Matrix x) {
        requireFits(x);
        int uplo = storedTriangle();
        int op = operation(matrix);
        int n = rows(matrix);
        int lda = leading(stored(matrix));
        NativeCalls.blas(matrix.size(), () -> {
            MemorySegment pa = pointer(matrix);
            MemorySegment px = pointer(x);
            switch (Precision.of(x)) {
                case S -> cblas_strsv(CblasColMajor(), uplo, op, diagonal(), n, pa, lda, px, 1);
                case D -> cblas_dtrsv(CblasColMajor(), uplo, op, diagonal(), n, pa, lda, px, 1);
                case C -> cblas_ctrsv(CblasColMajor(), uplo, op, diagonal(), n, pa, lda, px, 1);
                case Z -> cblas_ztrsv(CblasColMajor(), uplo, op, diagonal(), n, pa, lda, px, 1);
            }
        });
    }

    private void level3(boolean inverts, Matrix b) {
        requireFits(b);
        int order = CblasColMajor();
        // A row-major b is its own transpose in column-major order, which the transposed triangle meets from the right.
        int side = b.isColumnMajor() ? CblasLeft() : CblasRight();
        Triangular a = b.isColumnMajor() ? this : new Triangular(matrix.transposed(), !isLower, hasUnitDiagonal);
        int uplo = a.storedTriangle();
        int op = operation(a.matrix);
        int diag = diagonal();
        int m = rows(stored(b));
        int n = columns(stored(b));
        int lda = leading(stored(a.matrix));
        int ldb = leading(stored(b));
        NativeCalls.blas(Math.max(matrix.size(), b.size()), () -> {
            MemorySegment pa = pointer(matrix);
            MemorySegment pb = pointer(b);
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment one = scalar(arena, b.dtype(), Blas.ONE);
                if (inverts) {
                    switch (Precision.of(b)) {
                        case S -> cblas_strsm(order, side, uplo, op, diag, m, n, 1, pa, lda, pb, ldb);
                        case D -> cblas_dtrsm(order, side, uplo, op, diag, m, n, 1, pa, lda, pb, ldb);
                        case C -> cblas_ctrsm(order, side, uplo, op, diag, m, n, one, pa, lda, pb, ldb);
                        case Z -> cblas_ztrsm(order, side, uplo, op, diag, m, n, one, pa, lda, pb, ldb);
                    }
                } else {
                    switch (Precision.of(b)) {
                        case S -> cblas_strmm(order, side, uplo, op, diag, m, n, 1, pa, lda, pb, ldb);
                        case D -> cblas_dtrmm(order, side, uplo, op, diag, m, n, 1, pa, lda, pb, ldb);
                        case C -> cblas_ctrmm(order, side, uplo, op, diag, m, n, one, pa, lda, pb, ldb);
                        case Z -> cblas_ztrmm(order, side, uplo, op, diag, m, n, one, pa, lda, pb, ldb);
                    }
                }
            }
        });
    }

    private void requireFits(Matrix b) {
        require(
                matrix.rows() == b.rows() && matrix.columns() == b.rows() && b.suitsBlas(),
                "a triangular routine",
                matrix,
                b);
    }

    private int storedTriangle() {
        return isLower == matrix.isColumnMajor() ? CblasLower() : CblasUpper();
    }

    private int diagonal() {
        return hasUnitDiagonal ? CblasUnit() : CblasNonUnit();
    }
}
