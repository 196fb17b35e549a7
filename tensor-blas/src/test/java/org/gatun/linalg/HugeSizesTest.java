package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.linalg.Linalg.*;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.Consumer;
import org.gatun.tensor.DType;
import org.gatun.tensor.MemoryLimitException;
import org.gatun.tensor.NativeMemory;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HugeSizesTest {
    private static final long GIB = 1L << 30;

    @AfterEach
    void returnMemory() {
        NativeMemory.trim();
    }

    @Test
    void aLongFloatDotProductKeepsCounting() {
        requireMemory(3 * GIB);
        try (Scope _ = Scope.open()) {
            Tensor ones = Tensor.ones(DType.FLOAT32, 1L << 29);
            assertThatTensor(dot(ones, ones)).hasValues(536_870_912);
        }
    }

    @Test
    void aDotProductMayBeLongerThanAnInt() {
        long length = (1L << 31) + 5;
        Tensor ones = Tensor.ones(DType.FLOAT64, 1).broadcastTo(length);
        assertThatTensor(dot(ones, ones)).hasValues(length);
    }

    @Test
    void aProductMayHaveMoreCellsThanAnInt() {
        requireMemory(11 * GIB);
        try (Scope _ = Scope.open()) {
            Tensor x = Tensor.ones(DType.FLOAT32, 50_000, 2);
            Tensor cells = matmul(x, x.transpose());
            assertThat(cells.size()).isEqualTo(2_500_000_000L);
            assertThatTensor(cells.min()).hasValues(2);
            assertThatTensor(cells.max()).hasValues(2);
            // The same memory as two rows whose stride no int holds.
            Tensor far = cells.view(-1).slidingWindowView(200).slice("::2400000000");
            assertThat(matmul(far, Tensor.ones(DType.FLOAT32, 200, 3)).toDoubleArray())
                    .hasSize(6)
                    .containsOnly(400);
            Tensor column = cells.view(-1, 1);
            assertThatTensor(matmul(column.transpose(), column)).hasValues(1e10);
        }
    }

    @Test
    void aVeryWideMatrixHasAnLuFactorisation() {
        try (Scope _ = Scope.open()) {
            Tensor a = Rng.seeded(1).normal(DType.FLOAT64, 40, 200_000);
            Lu lu = lu(a);
            assertThat(matmul(matmul(lu.p(), lu.l()), lu.u())
                            .subtract(a)
                            .abs()
                            .max()
                            .getDouble())
                    .isLessThan(1e-11);
        }
    }

    @ParameterizedTest
    @MethodSource("org.gatun.linalg.Routines#all")
    void lapackRefusesWhatItsIntegersCannotIndexBeforeAllocating(Routines.Routine routine) {
        Tensor a = Tensor.ones(DType.FLOAT32).broadcastTo(46_341, 46_341);
        // Only the randomized SVD has no need of the whole matrix in LAPACK, and so runs into the limit.
        Class<?> expected =
                routine.name().equals("randomizedSvd") ? MemoryLimitException.class : IllegalArgumentException.class;
        try (Scope _ = Scope.open().limit(1 << 20)) {
            assertThatThrownBy(() -> routine.call().apply(a)).isInstanceOf(expected);
        }
    }

    @Test
    void anEmptyBatchOfHugeMatricesTakesNoMemory() {
        Tensor a = Tensor.zeros(DType.FLOAT32, 0, 40_000, 40_000);
        try (Scope _ = Scope.open().limit(1 << 16)) {
            for (Tensor result : List.of(inv(a), matrixPower(a, 0), matrixPower(a, -2), lu(a).l(), solve(a, a))) {
                assertThatTensor(result).hasShape(0, 40_000, 40_000);
            }
            assertThatTensor(cond(a, MatrixNorm.ONE)).hasShape(0);
        }
    }

    @Test
    void workspacesPastAnIntAreRefused() {
        assertLargestOrder(23_169, Linalg::svd);
        assertLargestOrder(32_766, Linalg::eigh);
    }

    private static void assertLargestOrder(long n, Consumer<Tensor> function) {
        Tensor one = Tensor.ones(DType.FLOAT32);
        try (Scope _ = Scope.open().limit(0)) {
            assertThatThrownBy(() -> function.accept(one.broadcastTo(n, n))).isInstanceOf(MemoryLimitException.class);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> function.accept(one.broadcastTo(n + 1, n + 1)))
                    .withMessageContaining("32-bit integers");
        }
    }

    private static void requireMemory(long bytes) {
        long total = ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
        assumeTrue(total > bytes + 2 * GIB, "needs " + bytes / GIB + " GiB of memory");
    }
}
