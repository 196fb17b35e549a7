package org.gatun.conformance.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Elements;
import org.gatun.testing.NumPy;
import org.gatun.testing.PythonException;
import org.jspecify.annotations.Nullable;

/** NumPy's answer to one call, and how close Gatun's must be. Where NumPy refuses the call, so must Gatun. */
final class Expectation {
    private static final String PRELUDE = "from model import *; ";

    /** The dtypes whose every value a bfloat16 holds. */
    private static final Set<DType> WITHIN_BFLOAT16 = Set.of(DType.BOOL, DType.INT8, DType.UINT8, DType.BFLOAT16);

    private final Trial trial;
    private final String code;
    private final @Nullable Object[] operands;
    private boolean bfloat16;
    private boolean anyZeroSign;
    private @Nullable Bound bound;
    private @Nullable String scale;

    Expectation(Trial trial, String code, @Nullable Object[] operands) {
        this.trial = trial;
        this.code = code;
        this.operands = operands;
        this.bfloat16 = promotesToBfloat16(operands);
    }

    /** NumPy has no bfloat16: it computes in float32, and that result is rounded. */
    static boolean promotesToBfloat16(@Nullable Object... operands) {
        List<DType> dtypes = Arrays.stream(operands)
                .filter(Tensor.class::isInstance)
                .map(operand -> ((Tensor) operand).dtype())
                .toList();
        return dtypes.contains(DType.BFLOAT16) && WITHIN_BFLOAT16.containsAll(dtypes);
    }

    /** Says whether a float32 answer stands for a bfloat16 one, where the operands' promotion does not. */
    Expectation bfloat16If(boolean condition) {
        bfloat16 = condition;
        return this;
    }

    /** Says that the result has the trial's dtype, whatever the other operands have. */
    Expectation keepingDtype() {
        return bfloat16If(trial.dtype() == DType.BFLOAT16);
    }

    Expectation within(Bound allowed) {
        bound = allowed;
        return this;
    }

    /** Measures ulps at the larger of the result and this Python value, for results that can cancel. */
    Expectation atScale(String scaleCode) {
        scale = scaleCode;
        return anyZeroSign();
    }

    /** Accepts either zero, where neither NumPy nor the standard fixes the sign. */
    Expectation anyZeroSign() {
        anyZeroSign = true;
        return this;
    }

    /** Makes the call, which returns a tensor or a list of them, and compares. */
    void from(Supplier<?> call) {
        if (trial.isOnCopies()) {
            tensors(call.get()).forEach(trial::record);
            return;
        }
        List<Tensor> expected;
        try {
            expected = NumPy.evalAll(PRELUDE + "results((" + code + "))", operands);
        } catch (PythonException refusal) {
            assertThatThrownBy(call::get, "NumPy raised %s", refusal.getMessage())
                    .isInstanceOf(counterpart(refusal));
            return;
        }
        double floor = scale == null
                ? 0
                : NumPy.eval(PRELUDE + "float(" + scale + ")", operands).getDouble();
        List<Tensor> actual = tensors(call.get());
        assertThat(actual.size()).as("number of results").isEqualTo(expected.size());
        for (int i = 0; i < actual.size(); i++) {
            compare(actual.get(i), narrowed(expected.get(i)), floor);
            trial.record(actual.get(i));
        }
    }

    private void compare(Tensor actual, Tensor expected, double floor) {
        DType dtype = expected.dtype();
        boolean inexact = dtype.isFloating() || dtype.isComplex();
        double ulps = bound == null || !inexact ? 0 : bound.ulps(hasComplexOperand() ? DType.COMPLEX128 : dtype);
        if (inexact && anyZeroSign) {
            assertThatTensor(actual).isWithinUlpsAtScale(expected, ulps, floor);
        } else {
            assertThatTensor(actual).isWithinUlps(expected, ulps);
        }
    }

    private boolean hasComplexOperand() {
        return Arrays.stream(operands)
                .anyMatch(operand ->
                        operand instanceof Tensor tensor && tensor.dtype().isComplex());
    }

    private Tensor narrowed(Tensor expected) {
        if (!bfloat16 || expected.dtype() != DType.FLOAT32) {
            return expected;
        }
        double[] rounded = Elements.parts(NumPy.eval("bf16(a)", expected));
        return Elements.fromParts(DType.BFLOAT16, rounded, expected.shape().toArray());
    }

    private List<Tensor> tensors(Object result) {
        return (result instanceof List<?> list ? list : List.of(result))
                .stream()
                        .map(Tensor.class::cast)
                        .map(tensor -> trial.hasForeignBooleans() ? Trial.withTrueAs(tensor, (byte) 1) : tensor)
                        .toList();
    }

    private static Class<? extends RuntimeException> counterpart(PythonException refusal) {
        return switch (refusal.type()) {
            case "IndexError" -> IndexOutOfBoundsException.class;
            case "TypeError", "UFuncTypeError", "ValueError", "AxisError", "OverflowError" ->
                IllegalArgumentException.class;
            default -> throw refusal;
        };
    }
}
