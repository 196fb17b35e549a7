package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pointers and DLPack, with C compiled by gcc on the other side. */
class CInteropTest {
    private static CLibrary c;
    private long freedBefore;

    @BeforeAll
    static void compile(@TempDir Path directory) throws Exception {
        c = CLibrary.counterpart(directory);
    }

    @BeforeEach
    void countFromHere() {
        freedBefore = c.call("freed_count");
    }

    private long freed() {
        return c.call("freed_count") - freedBefore;
    }

    private static Tensor adoptRamp(long address, long... shape) {
        return Pointers.adopt(
                MemorySegment.ofAddress(address), c.symbols().findOrThrow("counted_free"), DType.FLOAT64, shape);
    }

    private static MemorySegment vector(long stride, long byteOffset, long flags) {
        return MemorySegment.ofAddress(c.call("vector", stride, byteOffset, flags, 1, 1, 1));
    }

    @Test
    void memoryFromCIsSharedAndFreedOnceWithItsScope() {
        long address = c.call("ramp", 4);
        Tensor tensor;
        try (Scope _ = Scope.open()) {
            tensor = adoptRamp(address, 2, 2);
            assertThat(CLibrary.addressOf(tensor)).isEqualTo(address);
            tensor.setDouble(10, 0, 0);
            c.call("twice", address, 4);
            assertThatTensor(tensor).hasValues(20, 2, 4, 6);
            assertThat(freed()).isZero();
        }
        assertThat(freed()).isOne();
        assertThatIllegalStateException().isThrownBy(tensor::sum);
    }

    @Test
    void aLoanKeepsMemoryPastItsScope() {
        long address = c.call("ramp", 4);
        Loan loan;
        try (Scope _ = Scope.open()) {
            loan = Pointers.lend(adoptRamp(address, 4).slice("1:"));
        }
        assertThat(c.call("twice", loan.segment().address(), 3)).isEqualTo(address + 8);
        assertThat(loan.segment().toArray(JAVA_DOUBLE)).containsExactly(2, 4, 6);
        assertThat(freed()).isZero();
        CompletableFuture.runAsync(loan::close).join();
        loan.close();
        assertThat(freed()).isOne();
        assertThatIllegalStateException().isThrownBy(() -> loan.segment().get(JAVA_DOUBLE, 0));
    }

    @Test
    void theCollectorFreesMemoryThatNoScopeOwns() throws InterruptedException {
        assertThat(adoptRamp(c.call("ramp", 4), 4).getDouble(3)).isEqualTo(3);
        for (int tries = 0; freed() == 0 && tries < 600; tries++) {
            System.gc();
            Thread.sleep(50);
        }
        assertThat(freed()).isOne();
    }

    @Test
    void aRefusedPointerIsFreedAtOnce() {
        assertThatIllegalArgumentException().isThrownBy(() -> adoptRamp(c.call("ramp", 4), -4));
        assertThat(freed()).isOne();
        assertThatIllegalArgumentException().isThrownBy(() -> adoptRamp(0, 4)).withMessageContaining("null");
    }

    @Test
    void memoryWithAnOwnerOrNoFixedPlaceIsRefused() {
        Tensor matrix = Tensor.zeros(DType.INT8, 2, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pointers.adopt(matrix.segment(), unused -> {}, DType.INT8, 4))
                .withMessageContaining("Tensor.wrap");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pointers.lend(matrix.transpose()))
                .withMessageContaining("contiguous");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pointers.lend(Tensor.wrap(new int[1], 1)))
                .withMessageContaining("heap");
        try (Loan loan = Pointers.lend(matrix.asReadOnly())) {
            assertThat(loan.segment().isReadOnly()).isTrue();
        }
    }

    @Test
    void dlpackImportHonoursStridesOffsetAndTheReadOnlyFlag() {
        try (Scope _ = Scope.open()) {
            assertThatTensor(DLPack.fromDlpack(vector(0, 16, 0))).hasValues(2, 3, 4);
            assertThatTensor(DLPack.fromDlpack(vector(-2, 56, 0))).hasValues(7, 5, 3);
            assertThat(DLPack.fromDlpack(vector(1, 0, 0)).isReadOnly()).isFalse();
            assertThat(DLPack.fromDlpack(vector(1, 0, 1)).isReadOnly()).isTrue();
            assertThat(freed()).isZero();
        }
        assertThat(freed()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 2, 1, 1, version 2",
        "1, 1, 2, 1, device",
        "1, 1, 1, 4, 4 lanes",
        "2305843009213693952, 1, 1, 1, fromDlpack"
    })
    void aRefusedDlpackTensorIsDeletedOnce(long stride, long major, long device, long lanes, String words) {
        MemorySegment managed = MemorySegment.ofAddress(c.call("vector", stride, 0, 0, major, device, lanes));
        try (Scope _ = Scope.open()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> DLPack.fromDlpack(managed))
                    .withMessageContaining(words);
        }
        assertThat(freed()).isOne();
    }

    @Test
    void aForeignTensorCannotBeConsumedTwice() {
        MemorySegment managed = vector(1, 0, 0);
        try (Scope _ = Scope.open()) {
            DLPack.fromDlpack(managed);
            assertThatIllegalStateException().isThrownBy(() -> DLPack.fromDlpack(managed));
            assertThatIllegalStateException().isThrownBy(() -> DLPack.release(managed));
        }
        DLPack.release(vector(1, 0, 0));
        assertThat(freed()).isEqualTo(2);
    }

    @Test
    void cWritesThroughAnExportAndItsDeleterEndsIt() {
        long address = c.call("ramp", 6);
        MemorySegment late;
        try (Scope _ = Scope.open()) {
            Tensor matrix = adoptRamp(address, 2, 3);
            assertThat(c.call(
                            "negate_last",
                            DLPack.toDlpack(matrix.slice("::-1, 1:")).address()))
                    .isEqualTo(address + 32);
            assertThatTensor(matrix).hasValues(0, 1, -2, 3, 4, 5);
            late = DLPack.toDlpack(matrix);
        }
        assertThat(freed()).isZero();
        c.call("negate_last", late.address());
        assertThat(freed()).isOne();
    }
}
