package org.gatun.bench.cases;

import static org.gatun.bench.Library.SCIPY;

import java.util.List;
import org.gatun.bench.Case;
import org.gatun.bench.Family;
import org.gatun.bench.Input;
import org.gatun.sparse.CooMatrix;
import org.gatun.sparse.CsrMatrix;
import org.gatun.tensor.DType;
import org.gatun.tensor.Index;
import org.gatun.tensor.Tensor;

/** A {@code FLOAT64} matrix of 1M × 1M with 10M entries at uniformly random places. */
final class SparseCases implements Family {
    private static final int SIDE = 1_000_000;
    private static final int ENTRIES = 10_000_000;
    private static final double ERROR = 1e-12;

    /** The product has 100M entries, so only its last rows are compared. */
    private static final int COMPARED_ROWS = 1000;

    private static final Input ROWS = Input.integers(DType.INT32, 0, SIDE, 1, ENTRIES);
    private static final Input COLUMNS = Input.integers(DType.INT32, 0, SIDE, 2, ENTRIES);
    private static final Input VALUES = Input.normal(3, ENTRIES).as(DType.FLOAT64);

    @Override
    public List<Case> cases() {
        return List.of(
                timesDense("dense/vector", "sparse × vector", Input.normal(4, SIDE)),
                timesDense("dense/matrix", "sparse × dense of 16 columns", Input.normal(4, SIDE, 16)),
                matrixCase("sparse", "sparse × sparse")
                        .inputs(ROWS, COLUMNS, VALUES)
                        .gatun(in -> {
                            CsrMatrix a = coordinates(in).toCsr();
                            return () -> lastRows(a.matmul(a).toCsr());
                        })
                        .comparing(values -> values.sort())
                        .oneShot(1, 2)
                        .target(SCIPY, 1),
                matrixCase("coo-to-csr", "COO to CSR")
                        .inputs(ROWS, COLUMNS, VALUES)
                        .gatun(in -> {
                            CooMatrix a = coordinates(in);
                            return () -> a.toCsr().values();
                        })
                        .target(SCIPY, 1));
    }

    private static Case timesDense(String name, String description, Input dense) {
        return matrixCase(name, description)
                .inputs(ROWS, COLUMNS, VALUES, dense.as(DType.FLOAT64))
                .gatun(in -> {
                    CsrMatrix a = coordinates(in).toCsr();
                    return () -> a.matmul(in.get(3));
                })
                .target(SCIPY, 1.5);
    }

    private static Case matrixCase(String name, String description) {
        return new Case(name, description + ", 1M² with 10M entries").tolerance(0, ERROR);
    }

    private static CooMatrix coordinates(List<Tensor> in) {
        return CooMatrix.wrap(SIDE, SIDE, in.get(0), in.get(1), in.get(2));
    }

    private static Tensor lastRows(CsrMatrix matrix) {
        return matrix.values().slice(Index.from(matrix.indptr().getLong(SIDE - COMPARED_ROWS)));
    }
}
