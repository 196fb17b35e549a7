package org.gatun.tensor.compile.value;

import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** An elementwise function. One definition serves every dtype, scalar and vector loops, and formulas. */
public interface ElementFunction {
    /** Returns the constant's name, which messages show in camel case. */
    String name();

    /** Returns the rule that picks the dtypes that the operands are converted to. */
    Typing typing();

    /** Builds the result from operands that have those dtypes. */
    Value lower(Value[] args);

    /** Returns a cheaper function of the first operand that equals this one when the second is this Java scalar. */
    default ElementFunction withScalar(double value) {
        return this;
    }

    /** Returns whether an operand that lies below (-1) or above (1) an integer dtype acts as that end of its range. */
    default boolean saturates(int operand, int side) {
        return false;
    }

    default boolean isDifferentiable(int operand) {
        return false;
    }

    /** Returns an operand's gradient as an elementwise expression of the gradient {@code g} of the result {@code y}. */
    default Tensor derivative(int operand, Tensor g, Tensor[] x, Tensor y) {
        throw new IllegalStateException(label() + " has no derivative");
    }

    /** Returns whether this gives its operand unchanged where the result has the same dtype. */
    default boolean isIdentity() {
        return false;
    }

    /** Returns whether {@link #applyToText} serves {@code STRING} operands. */
    default boolean takesText() {
        return false;
    }

    default DType textType() {
        return typing() == Typing.COMPARISON ? DType.BOOL : DType.STRING;
    }

    default Tensor applyToText(Object[] operands) {
        throw new IllegalStateException(label() + " takes no text");
    }

    /** Returns the public method's name. */
    default String label() {
        StringBuilder label = new StringBuilder();
        String name = name();
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            if (letter != '_') {
                label.append(i > 0 && name.charAt(i - 1) == '_' ? letter : Character.toLowerCase(letter));
            }
        }
        return label.toString();
    }
}
