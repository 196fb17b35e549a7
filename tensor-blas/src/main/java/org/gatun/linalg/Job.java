package org.gatun.linalg;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.gatun.linalg.blas.BatchRunner;
import org.gatun.linalg.matrix.BatchShapes;
import org.gatun.linalg.matrix.Matrices;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.linalg.matrix.Stack;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Pins;
import org.gatun.tensor.kernel.Shapes;

/** One call of a factorisation over a batch: its pinned operands, its workspaces, its threads and its errors. */
record Job(String op, DType dtype, long[] batch, Pins pins, List<Tensor> operands, List<Tensor> results) {
    /** Past this many elements OpenBLAS threads one matrix well, so a batch runs its entries in turn. */
    private static final long MAX_LANE_ELEMENTS = 128 * 128;

    /** Is {@link Scope#compute} for several results. */
    static List<Tensor> keepAll(Supplier<List<Tensor>> computation) {
        try (Scope scope = Scope.open()) {
            List<Tensor> results = computation.get();
            Tensor[] kept = new Tensor[results.size()];
            for (int i = 0; i < kept.length; i++) kept[i] = scope.keep(results.get(i));
            return List.of(kept);
        }
    }

    /** Refuses a problem for which LAPACK would index an array of more {@code elements} than its integers count. */
    static void requireFits(String op, Tensor a, double elements) {
        if (elements > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(op + ": " + a.shape() + " needs an array of " + (long) elements
                    + " elements, and LAPACK's 32-bit integers end at " + Integer.MAX_VALUE
                    + "; work on blocks of the matrix, or use randomizedSvd, which needs only products with it");
        }
    }

    Stack input(int operand) {
        return input(operands.get(operand));
    }

    /** Pins matrices for reading, converted to the job's dtype if need be. */
    Stack input(Tensor tensor) {
        Tensor usable = tensor.dtype() == dtype
                ? pins.addressable(tensor)
                : pins.temporary(dtype, tensor.shape().toArray()).copyFrom(tensor);
        return Stack.of(pins, usable, batch);
    }

    /** Pins a result; a vector counts as one column and a scalar as one element. */
    Stack output(int number) {
        Tensor result = results.get(number);
        int coreAxes = result.ndim() - batch.length;
        return Stack.of(pins, result, batch, coreAxes > 0, coreAxes > 1);
    }

    /** Returns an uninitialised column-major matrix. */
    Matrix workspace(long rows, long columns) {
        return Matrix.columnMajor(dtype, pins.scratch(Math.max(1, rows * columns) * dtype.byteSize()), rows, columns);
    }

    /** Runs every entry of matrices shaped like {@code sample}; each thread gets a lane of its own. */
    void forEach(Matrix sample, Supplier<LongConsumer> newLane) {
        BatchRunner.run(Shapes.size(op, batch), lanes(sample), newLane);
    }

    /** Is {@link #forEach} for lanes that never call OpenBLAS. */
    void forEachInJava(Matrix sample, Supplier<LongConsumer> newLane) {
        BatchRunner.runInJava(Shapes.size(op, batch), lanes(sample), newLane);
    }

    private int lanes(Matrix sample) {
        double cost = 8.0 * sample.size() * Math.min(sample.rows(), sample.columns());
        return sample.size() <= MAX_LANE_ELEMENTS ? BatchRunner.count(Shapes.size(op, batch), cost) : 1;
    }

    /** Copies a matrix for LAPACK to destroy. The copy is what is checked, since another thread may write the input. */
    void load(long entry, Matrix from, Matrix to) {
        Matrices.copy(from, to);
        // Some routines never return from an infinity.
        if (!Matrices.isFinite(to)) throw notFinite(entry);
    }

    void requireConverged(long entry, int info) {
        if (info != 0) {
            throw failure(entry, "did not converge (LAPACK info " + info + "); rescale it or use double precision");
        }
    }

    LinalgException notFinite(long entry) {
        return failure(entry, "contains NaN or an infinity; find them with isfinite, or replace them with nanToNum");
    }

    LinalgException singular(long entry) {
        return singular(op, batch, entry);
    }

    static LinalgException singular(String op, long[] batch, long entry) {
        return failure(op, batch, entry, "is singular; use lstsq or pinv for a least-squares solution");
    }

    LinalgException failure(long entry, String fault) {
        return failure(op, batch, entry, fault);
    }

    private static LinalgException failure(String op, long[] batch, long entry, String fault) {
        String place = batch.length == 0 ? "" : "at batch entry " + Shapes.text(BatchShapes.index(batch, entry)) + " ";
        return new LinalgException(op + ": the matrix " + place + fault);
    }
}
