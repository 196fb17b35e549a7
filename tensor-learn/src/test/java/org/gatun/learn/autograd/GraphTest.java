package org.gatun.learn.autograd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class GraphTest {
    private final Variable x = Variable.parameter(Tensor.of(new double[] {1, 2}));

    @Test
    void aChainOfAHundredThousandOperationsNeedsNoStack() {
        try (var _ = Scope.open()) {
            Variable y = x;
            for (int i = 0; i < 100_000; i++) {
                y = y.add(x);
            }
            y.sum().backward();
        }
        assertThatTensor(x.grad()).hasValues(100_001, 100_001);
    }

    @Test
    void aVariableUsedTwiceIsVisitedOnce() {
        Variable y = x;
        for (int i = 0; i < 60; i++) {
            y = y.add(y);
        }
        y.sum().backward();
        assertThatTensor(x.grad()).hasValues(0x1p60, 0x1p60);
    }

    @Test
    void gradientsAddUpAcrossScopesUntilZeroed() {
        for (int i = 0; i < 3; i++) {
            try (var _ = Scope.open()) {
                x.square().sum().backward();
            }
        }
        assertThatTensor(x.grad()).hasValues(6, 12);
        x.zeroGrad();
        assertThat(x.hasGrad()).isFalse();
        assertThatTensor(x.grad()).hasValues(0, 0);
    }

    @Test
    void aBackwardPassLeavesNoNativeMemory() {
        try (Scope scope = Scope.open()) {
            Variable loss = x.exp().softmax(0).max();
            long before = scope.liveBytes();
            loss.backward();
            assertThat(scope.liveBytes()).isEqualTo(before);
        }
    }

    @Test
    void noGradRecordsNothingOnThisThreadOnly() {
        assertThat(Autograd.noGrad(x::exp).requiresGrad()).isFalse();
        assertThat(Autograd.noGrad(() ->
                        CompletableFuture.supplyAsync(Autograd::isGradEnabled).join()))
                .isTrue();
        assertThatIllegalStateException()
                .isThrownBy(() -> Autograd.noGrad(() -> {
                    x.sum().backward();
                }));
        assertThat(x.exp().requiresGrad()).isTrue();
    }

    @Test
    void detachAndIntegerResultsStopTheGradient() {
        x.multiply(x.detach()).add(x.astype(DType.INT32)).sum().backward();
        assertThatTensor(x.grad()).hasValues(1, 2);
    }

    @Test
    void aUserDefinedGradientIsUsed() {
        Variable straightThrough = Operation.of(
                        "roundThrough", x.value().divide(3).round())
                .gradient(x, g -> g.multiply(7))
                .result();
        straightThrough.sum().backward();
        assertThatTensor(x.grad()).hasValues(7, 7);
    }

    @Test
    void aFaultyRuleIsRefusedAndChangesNoGradient() {
        Variable other = Variable.parameter(Tensor.ones(DType.FLOAT64, 2));
        Variable wrongShape = Operation.of("faulty", x.value())
                .gradient(x, g -> Tensor.ones(DType.FLOAT64, 3))
                .result();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> wrongShape.add(other).sum().backward())
                .withMessageContainingAll("faulty", "[3]", "[2]");
        Variable writes =
                Operation.of("writes", x.value()).gradient(x, g -> g.add(g, g)).result();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> writes.add(other).exp().sum().backward());
        assertThat(other.hasGrad()).isFalse();
    }

    @Test
    void everyWayOfChangingASavedTensorIsAnError() {
        List<Consumer<Tensor>> changes = List.of(
                t -> t.fill(9),
                t -> t.setDouble(9, 0, 0),
                t -> t.add(t, t),
                t -> t.transpose().slice("1:").fill(9),
                t -> t.copyFrom(Tensor.ones(DType.FLOAT64)),
                t -> t.set(t.greater(0), 9.0),
                t -> t.scatterAdd(Tensor.of(new long[] {0}), Tensor.ones(DType.FLOAT64, 1, 2), 0),
                t -> Formula.of(a -> a.square()).applyInto(t, t),
                t -> Linalg.matmul(t, t, t),
                t -> t.segment().set(ValueLayout.JAVA_DOUBLE, 0, 9));
        for (Consumer<Tensor> change : changes) {
            Tensor factor = Tensor.of(new double[][] {{1, 2}, {3, 4}});
            Variable loss = x.multiply(Variable.constant(factor)).sum();
            change.accept(factor);
            assertThatIllegalStateException().isThrownBy(loss::backward).withMessageContainingAll("multiply", "[2, 2]");
            assertThat(x.hasGrad()).isFalse();
        }
    }

    @Test
    void writesBehindTheLibrarysBackAreCaught() {
        double[] backing = {Double.NaN, 4};
        Variable wrapped =
                x.multiply(Variable.constant(Tensor.wrap(backing, 2))).select(0, 1);
        wrapped.backward();
        backing[1] = 5;
        assertThatIllegalStateException().isThrownBy(wrapped::backward).withMessageContaining("changed in place");

        Tensor exposed = Tensor.of(new double[] {3, 4});
        MemorySegment segment = exposed.segment();
        Variable loss = x.multiply(Variable.constant(exposed)).sum();
        loss.backward();
        segment.set(ValueLayout.JAVA_DOUBLE, 0, 9);
        assertThatIllegalStateException().isThrownBy(loss::backward).withMessageContaining("changed in place");
    }

    @Test
    void changedResultsAndIndicesAreErrorsToo() {
        Variable y = x.exp();
        y.value().fill(0);
        assertThatIllegalStateException().isThrownBy(() -> y.sum().backward()).withMessageContaining("exp");
        Tensor indices = Tensor.of(new long[] {0});
        Variable taken = x.take(indices, 0);
        indices.fill(1);
        assertThatIllegalStateException().isThrownBy(taken::backward).withMessageContaining("take");
    }

    @Test
    void aTensorThatNoRuleReadsMayChange() {
        Tensor offset = Tensor.of(new double[] {3, 4});
        Variable loss = x.add(Variable.constant(offset)).multiply(2).sum();
        offset.fill(0);
        x.value().fill(0);
        loss.backward();
        assertThatTensor(x.grad()).hasValues(2, 2);
    }

    @Test
    void aParameterWhoseScopeClosedChangesNoOtherGradient() {
        Tensor value = Tensor.ones(DType.FLOAT64, 2);
        Variable closed;
        try (var _ = Scope.open()) {
            closed = Variable.parameter(value);
        }
        assertThatIllegalStateException().isThrownBy(() -> x.add(closed).sum().backward());
        assertThatIllegalStateException().isThrownBy(() -> closed.add(x).sum().backward());
        assertThat(x.hasGrad()).isFalse();
    }

    @Test
    void misuseIsExplained() {
        assertThatIllegalArgumentException().isThrownBy(x::backward).withMessageContaining("sum()");
        assertThatIllegalArgumentException().isThrownBy(x::item).withMessageContaining("[2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.backward(Tensor.ones(DType.FLOAT64, 3)))
                .withMessageContainingAll("[3]", "[2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Variable.parameter(Tensor.arange(3)))
                .withMessageContaining("INT64");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> x.astype(DType.COMPLEX128))
                .withMessageContaining("COMPLEX128");
        assertThatIllegalStateException().isThrownBy(() -> x.exp().grad()).withMessageContaining("parameter");
        assertThatThrownBy(() -> x.negative().log().sum().backward())
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("NaN");
    }
}
