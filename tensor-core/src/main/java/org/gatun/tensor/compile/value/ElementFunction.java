package org.gatun.tensor.compile.value;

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
