package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.testing.TensorAssert.assertThatTensor;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.gatun.tensor.DType;
import org.gatun.tensor.NativeMemory;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Tensors whose positions do not fit an {@code int}. */
class HugeTensorTest {
    private static final long INT_RANGE = 1L << 31;
    private static final long SIZE = INT_RANGE + 1024;
    private static final long FAR = INT_RANGE + 7;

    @AfterEach
    void returnMemoryToTheSystem() {
        NativeMemory.trim();
    }

    @Test
    void indexingElementwiseFunctionsReductionsAndSortReachPastTheIntRange() {
        assumeGibibytes(7);
        try (Scope _ = Scope.open()) {
            Tensor a = Tensor.ones(DType.INT8, SIZE);
            a.setLong(-50, FAR);
            a.put(Tensor.of(SIZE - 1), Tensor.full(DType.INT8, 20, 1));

            a.negative(a);

            assertThatTensor(a.take(Tensor.of(0, FAR, -1))).hasValues(-1, 50, -20);
            assertThat(a.slice("::-1").getLong(SIZE - 1 - FAR)).isEqualTo(50);
            assertThatTensor(a.view(-1, 1024).select(0, -1).slice("6:9")).hasValues(-1, 50, -1);
            assertThat(a.sum().getLong()).isEqualTo(-(SIZE - 2) + 50 - 20);
            assertThat(a.view(-1, 1024).max(0).getLong(7)).isEqualTo(50);
            assertThat(a.argmax().getLong()).isEqualTo(FAR);
            assertThat(a.argmin().getLong()).isEqualTo(SIZE - 1);
            try (Scope _ = Scope.open()) {
                Tensor positive = a.greater(0);
                assertThatTensor(positive.nonzero().getFirst()).hasValues((double) FAR);
                assertThatTensor(a.get(positive)).hasValues(50);
            }
            Tensor sorted = a.sort();
            assertThatTensor(sorted.take(Tensor.of(0, 1, FAR, -2, -1))).hasValues(-20, -1, -1, -1, 50);
        }
    }

    @Test
    void negatedFloat32OnesSumExactly() {
        assumeGibibytes(12);
        try (Scope _ = Scope.open()) {
            Tensor negated =
                    Tensor.ones(DType.FLOAT32, 1).broadcastTo(INT_RANGE).negative();

            assertThatTensor(negated.sum()).hasDtype(DType.FLOAT32).hasValues(-2_147_483_648.0);
        }
    }

    private static void assumeGibibytes(long needed) {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        assumeTrue(memory >= needed << 30, "the machine has less than " + needed + " GiB of memory");
    }
}
