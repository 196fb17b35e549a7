package org.gatun.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The owner of a wrapped index tensor can write to it after it has been validated. */
class ChangedIndicesTest {
    private static final int N = 40;
    private static final long[] WILD = {
        -1, N, 0, N - 1, 199, 201, Integer.MAX_VALUE, Integer.MIN_VALUE, 1L << 44, Long.MAX_VALUE, Long.MIN_VALUE
    };
    private static final List<Function<SparseMatrix, Object>> OPERATIONS = List.of(
            a -> a.matmul(Tensor.ones(DType.FLOAT64, N)),
            a -> a.matmul(Tensor.ones(DType.FLOAT64, N, 9)),
            a -> a.rmatmul(Tensor.ones(DType.FLOAT64, 9, N)),
            a -> a.matmul(a),
            a -> a.matmul(a.transpose()),
            a -> a.add(a),
            a -> a.multiply(a.transpose()),
            a -> a.multiply(Tensor.ones(DType.FLOAT64, N, N)),
            a -> a.slice("::-2, 3:"),
            a -> a.take(Tensor.arange(N), 0),
            a -> SparseMatrix.vstack(a, a).toCsc(),
            a -> a.getDouble(3, 3),
            a -> a.sum(0),
            SparseMatrix::diagonal,
            SparseMatrix::eliminateZeros,
            SparseMatrix::sumDuplicates,
            SparseMatrix::toDense,
            SparseMatrix::toDok,
            SparseMatrix::toCsc);

    private record Wrapped(SparseMatrix matrix, List<Tensor> indices) {
        static Wrapped of(Format format, DType indexType) {
            CsrMatrix csr = Format.random(1, DType.FLOAT64, N, N, 200).toCsr();
            Tensor first = (format == Format.CSR ? csr.indptr() : csr.toCoo().rowIndices()).astype(indexType);
            Tensor second = csr.indices().astype(indexType);
            SparseMatrix matrix = format == Format.CSR
                    ? CsrMatrix.wrap(N, N, first, second, csr.values())
                    : CooMatrix.wrap(N, N, first, second, csr.values());
            return new Wrapped(matrix, List.of(first, second));
        }

        /** Overwrites one index and returns the way to restore it. */
        Runnable damage(Random random) {
            Tensor target = indices.get(random.nextInt(2));
            long position = random.nextInt(4) == 0 ? random.nextInt(2) - 1 : random.nextLong(target.size());
            long original = target.getLong(position);
            long wild = WILD[random.nextInt(WILD.length)];
            target.setLong(target.dtype() == DType.INT32 ? (int) wild : wild, position);
            return () -> target.setLong(original, position);
        }
    }

    @Test
    void aLongProductWithAVectorChecksBothKindsOfIndex() {
        CsrMatrix csr = Format.random(1, DType.FLOAT64, 100, 100, 3000).toCsr();
        for (int which = 0; which < 2; which++) {
            for (int wild : new int[] {-1, 5000}) {
                List<Tensor> indices =
                        List.of(csr.indptr().copy(), csr.indices().copy());
                CsrMatrix a = CsrMatrix.wrap(100, 100, indices.get(0), indices.get(1), csr.values());
                indices.get(which).setLong(wild, 70);
                assertThatIllegalStateException()
                        .isThrownBy(() -> a.matmul(Tensor.ones(DType.FLOAT64, 100)))
                        .withMessageContaining("changed after validation");
            }
        }
    }

    @Test
    void theErrorSaysWhatHappened() {
        Wrapped wrapped = Wrapped.of(Format.CSR, DType.INT32);
        wrapped.indices().get(1).setLong(N, 5);
        assertThatIllegalStateException()
                .isThrownBy(() -> wrapped.matrix().matmul(Tensor.ones(DType.FLOAT64, N)))
                .withMessageContaining("changed after validation");
    }

    @ParameterizedTest
    @EnumSource(names = {"CSR", "COO"})
    void aChangeBetweenCallsGivesAResultOrAnException(Format format) {
        Random random = new Random(1);
        int refused = 0;
        for (DType indexType : List.of(DType.INT32, DType.INT64)) {
            Wrapped wrapped = Wrapped.of(format, indexType);
            for (int round = 0; round < 50; round++) {
                Runnable restore = wrapped.damage(random);
                refused += runAll(wrapped.matrix());
                restore.run();
            }
            assertThat(runAll(wrapped.matrix())).isZero();
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @EnumSource(names = {"CSR", "COO"})
    void aChangeDuringACallLeavesOtherMemoryAlone(Format format) throws InterruptedException {
        Wrapped wrapped = Wrapped.of(format, DType.INT64);
        Tensor expected = wrapped.matrix().toDense();
        AtomicBoolean done = new AtomicBoolean();
        Thread writer = Thread.ofPlatform().start(() -> {
            Random random = new Random(2);
            while (!done.get()) {
                wrapped.damage(random).run();
            }
        });
        try {
            for (int round = 0; round < 100; round++) {
                runAll(wrapped.matrix());
            }
        } finally {
            done.set(true);
            writer.join();
        }
        assertThat(wrapped.matrix().toDense().toDoubleArray()).isEqualTo(expected.toDoubleArray());
    }

    private static int runAll(SparseMatrix matrix) {
        int refused = 0;
        for (Function<SparseMatrix, Object> operation : OPERATIONS) {
            try (Scope scope = Scope.open().limit(1 << 24)) {
                assertThat(operation.apply(matrix)).isNotNull();
                assertThat(scope.liveBytes()).isLessThan(1 << 16);
            } catch (IllegalStateException | IndexOutOfBoundsException e) {
                refused++;
            }
        }
        return refused;
    }
}
