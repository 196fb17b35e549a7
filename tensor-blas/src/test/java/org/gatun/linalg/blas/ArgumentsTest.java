package org.gatun.linalg.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.gatun.linalg.matrix.Matrix;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.Pins;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
    @Test
    void whatBlasWouldSilentlyIgnoreThrows() {
        try (Pins pins = new Pins()) {
            Matrix good = Matrix.columnMajor(DType.FLOAT64, pins.scratch(1024), 4, 4);
            Matrix overlapping = new Matrix(DType.FLOAT64, good.address(), 4, 4, 1, 3, false);
            Matrix single = Matrix.columnMajor(DType.FLOAT32, good.address(), 4, 4);
            for (Matrix bad : List.of(overlapping, single, good.rows(0, 3), good.movedTo(good.address() + 1))) {
                assertThatIllegalArgumentException().isThrownBy(() -> Blas.gemm(Blas.ONE, bad, good, Blas.ZERO, good));
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> Triangular.upper(good).solve(bad));
            }
        }
    }

    @Test
    void aWorkspaceSizeThatAFloatRoundedDownIsRestored() {
        for (long size : new long[] {1, 1000, (1 << 24) + 1, 2_000_000_001}) {
            assertThat(Workspace.roundUp(DType.FLOAT32, (float) size)).isBetween(size, size + size / 1_000_000);
        }
    }
}
