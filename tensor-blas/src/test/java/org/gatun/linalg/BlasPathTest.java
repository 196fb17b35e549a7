package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.linalg.Linalg.*;

import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.MemoryLimitException;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.RandomTensors;
import org.junit.jupiter.api.Test;

class BlasPathTest {
    @Test
    void transposedAndSlicedOperandsNeedNoMemory() {
        Tensor x = new RandomTensors(2).values(DType.FLOAT32, 3, 60, 60);
        Tensor out = Tensor.zeros(DType.FLOAT32, 3, 40, 40).slice(":, 5:35, 1:31");
        Tensor sliced = x.slice(":, 10:40, 5:35");
        Tensor everyOtherRow = x.slice(":, ::2, :30");
        Tensor stepped = x.slice(":, ::2, ::2");
        try (Scope _ = Scope.open().limit(0)) {
            for (Tensor a :
                    List.of(sliced, sliced.matrixTranspose(), everyOtherRow, sliced.slice("::-1"), sliced.slice("0"))) {
                matmul(a, sliced, out);
                matmul(sliced, a, out.matrixTranspose());
                gemm(2, sliced, a, 1, out);
            }
            matmul(sliced, x.slice("0, :30, 7"), out.select(2, 0));
            assertThatThrownBy(() -> matmul(stepped, sliced, out)).isInstanceOf(MemoryLimitException.class);
        }
    }

    @Test
    void blasReceivesTheOperandsOwnAddresses() {
        List<String> lines = ForkedJvm.mainClass(Traced.class)
                .flags("-Djextract.trace.downcalls=true")
                .runSuccessfully()
                .out()
                .lines()
                .toList();
        String address = lines.getFirst();
        List<String> calls =
                lines.stream().filter(line -> line.startsWith("cblas_")).toList();
        assertThat(calls)
                .map(call -> call.substring(0, call.indexOf('[')))
                .containsExactly("cblas_dgemm", "cblas_dsyrk", "cblas_dgemv", "cblas_dgemm", "cblas_dgemm");
        assertThat(calls).allMatch(call -> call.contains(address));
    }

    static final class Traced {
        public static void main(String[] args) {
            Tensor whole = Tensor.ones(DType.FLOAT64, 50, 60);
            Tensor sliced = whole.slice("10:, 20:50");
            Tensor other = Tensor.ones(DType.FLOAT64, 40, 7);
            System.out.println("0x" + Long.toHexString(whole.segment().address() + 8 * sliced.offset()));
            matmul(sliced.transpose(), other);
            matmul(sliced.transpose(), sliced);
            matmul(other.select(1, 0), sliced);
            einsum("ki,kj->ij", sliced, other);
            // A batch against one matrix is a single call.
            matmul(sliced.view(4, 10, 30), other.slice(":30"));
        }
    }
}
