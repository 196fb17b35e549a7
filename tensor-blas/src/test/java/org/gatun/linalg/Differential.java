package org.gatun.linalg;

import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.NumPy;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.provider.Arguments;

/** Runs a test for each LAPACK dtype on each kind of view, and checks afterwards that no input was written. */
abstract class Differential {
    private final RandomTensors random = new RandomTensors(20);
    private final List<GuardedView> inputs = new ArrayList<>();
    private Scope scope;

    static Stream<Arguments> dtypesAndViews() {
        return Stream.of(DType.FLOAT32, DType.FLOAT64, DType.COMPLEX64, DType.COMPLEX128)
                .flatMap(dtype -> Arrays.stream(ViewKind.values()).map(kind -> Arguments.of(dtype, kind)));
    }

    @BeforeEach
    void openScope() {
        scope = Scope.open();
    }

    @AfterEach
    void checkInputs() {
        try {
            inputs.forEach(GuardedView::assertUnchanged);
        } finally {
            scope.close();
        }
    }

    Tensor values(DType dtype, long... shape) {
        return random.values(dtype, shape);
    }

    Tensor view(Tensor values, ViewKind kind) {
        inputs.add(GuardedView.of(values, kind));
        return inputs.getLast().tensor();
    }

    Tensor input(DType dtype, ViewKind kind, long... shape) {
        return view(values(dtype, shape), kind);
    }

    /** Returns two matrices whose singular values lie between 1 and 3. */
    Tensor wellConditioned(DType dtype, ViewKind kind, long m, long n) {
        String code = "u, s, vh = np.linalg.svd(a, full_matrices=False)\n"
                + "((u * np.linspace(3, 1, s.shape[-1])) @ vh).astype(a.dtype)";
        return view(NumPy.eval(code, values(dtype, 2, m, n)), kind);
    }

    /** Returns two positive definite matrices. */
    Tensor positiveDefinite(DType dtype, long n) {
        return NumPy.eval(
                "p = a @ a.conj().mT / b; ((p + p.conj().mT) / 2 + np.eye(b)).astype(a.dtype)",
                values(dtype, 2, n, n),
                n);
    }

    /** Checks dtype, shape and values, to 200 epsilons of the largest expected magnitude or of 1. */
    static void assertNumPy(Tensor actual, String code, Object... operands) {
        assertClose(actual, NumPy.eval(code, operands));
    }

    static void assertClose(Tensor actual, Tensor expected) {
        if (!expected.dtype().isFloating() && !expected.dtype().isComplex()) {
            assertThatTensor(actual).isExactly(expected);
            return;
        }
        double scale = Arrays.stream(expected.abs().toDoubleArray())
                .filter(Double::isFinite)
                .reduce(1, Math::max);
        assertThatTensor(actual)
                .isCloseTo(expected, 0, 200 * expected.dtype().finfo().eps() * scale);
    }

    static void assertOrthonormalColumns(Tensor q) {
        Tensor gram = NumPy.eval("a.conj().mT @ a", q);
        assertClose(
                gram, Tensor.eye(q.dtype(), q.size(-1)).broadcastTo(gram.shape().toArray()));
    }
}
