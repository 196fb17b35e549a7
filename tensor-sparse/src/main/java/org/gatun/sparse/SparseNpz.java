package org.gatun.sparse;

import java.io.IOException;
import java.nio.file.Path;
import org.gatun.io.Npz;
import org.gatun.io.ReadOptions;
import org.gatun.sparse.file.NpzMembers;
import org.gatun.tensor.Scope;

/** The archives of SciPy's {@code save_npz} and {@code load_npz}. Writing replaces the file atomically. */
public final class SparseNpz {
    private SparseNpz() {}

    /** Reads a CSR, CSC or COO archive in its own format, and a BSR or DIA archive as a {@link CooMatrix}. */
    public static SparseMatrix read(Path path) throws IOException {
        return read(path, ReadOptions.defaults());
    }

    /** Reads an archive with the given limits and progress listener. */
    public static SparseMatrix read(Path path, ReadOptions options) throws IOException {
        try (Scope scope = Scope.open()) {
            return SparseMatrix.of(NpzMembers.decode(path.toString(), Npz.read(path, options)))
                    .keep(scope);
        }
    }

    /** Writes a matrix in its own format, or a {@link DokMatrix} as COO, without compression. */
    public static void write(Path path, SparseMatrix matrix) throws IOException {
        try (Scope _ = Scope.open()) {
            Npz.write(path, NpzMembers.encode(matrix.storage()));
        }
    }

    /** Writes a matrix like {@link #write}, deflated. */
    public static void writeCompressed(Path path, SparseMatrix matrix) throws IOException {
        try (Scope _ = Scope.open()) {
            Npz.writeCompressed(path, NpzMembers.encode(matrix.storage()));
        }
    }
}
