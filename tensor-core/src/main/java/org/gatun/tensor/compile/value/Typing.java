package org.gatun.tensor.compile.value;

import java.util.Arrays;
import org.gatun.tensor.DType;

/** NumPy's rules for the dtype that a function computes in. A weak operand is a Java long or double. */
public enum Typing {
    /** The operands as they are. */
    UNCHANGED(true),
    /** The common type. */
    COMMON(true),
    /** The common type, which is not {@code BOOL}. */
    NUMBER(true),
    /** The common type, with {@code BOOL} as {@code INT8}. */
    COUNTING(true),
    REAL(false),
    REAL_COUNTING(false),
    /** Integers divide as {@code FLOAT64}. */
    QUOTIENT(true),
    /** Integers become the narrowest float that holds them. */
    INEXACT(true),
    REAL_INEXACT(false),
    /** Integers and {@code BOOL}. */
    BITS(false),
    /** Integers, with {@code BOOL} as {@code INT8}. */
    SHIFT(false),
    /** Everything as {@code BOOL}. */
    TRUTH(true),
    /** The common type, except that {@code INT64} and {@code UINT64} stay apart so as to compare exactly. */
    COMPARISON(true),
    /** A {@code BOOL} condition, then the common type of the rest. */
    CHOICE(true);

    private final boolean takesComplex;

    Typing(boolean takesComplex) {
        this.takesComplex = takesComplex;
    }

    /** Returns the dtype that each operand is converted to. */
    public DType[] resolve(ElementFunction op, DType[] types, boolean[] weak) {
        for (DType type : types) {
            if (type == DType.STRING || (type.isComplex() && !takesComplex)) {
                throw refuse(op, type, type.isComplex() ? "take real(), imag() or abs() first" : "it needs numbers");
            }
        }
        if (this == UNCHANGED) {
            return types;
        }
        DType common = common(types, weak, this == CHOICE ? 1 : 0);
        DType[] resolved = new DType[types.length];
        Arrays.fill(resolved, computed(op, common));
        if (this == CHOICE) {
            resolved[0] = DType.BOOL;
        } else if (this == COMPARISON && common == DType.FLOAT64 && types[0].isInteger() && types[1].isInteger()) {
            resolved[0] = types[0].isUnsigned() ? DType.UINT64 : DType.INT64;
            resolved[1] = types[1].isUnsigned() ? DType.UINT64 : DType.INT64;
        }
        return resolved;
    }

    private DType common(DType[] types, boolean[] weak, int first) {
        boolean weakFloat = false;
        boolean weakInteger = false;
        for (int i = first; i < types.length; i++) {
            weakFloat |= weak[i] && types[i].isFloating();
            weakInteger |= weak[i] && types[i].isInteger();
        }
        boolean inexact = (this == INEXACT || this == REAL_INEXACT) && !weakFloat;
        DType common = DType.BOOL;
        for (int i = first; i < types.length; i++) {
            if (!weak[i]) {
                DType type = weakInteger && types[i] == DType.BOOL && types.length == 2 ? DType.INT64 : types[i];
                common = DType.resultType(common, inexact && isExact(type) ? narrowestFloat(type, types) : type);
            }
        }
        if (weakFloat && isExact(common)) {
            return DType.FLOAT64;
        }
        return weakInteger && common == DType.BOOL ? DType.INT64 : common;
    }

    private static DType narrowestFloat(DType type, DType[] operands) {
        return DType.resultType(
                Arrays.asList(operands).contains(DType.BFLOAT16) ? DType.BFLOAT16 : DType.FLOAT16, type);
    }

    /** Returns whether a dtype is {@code BOOL} or an integer. */
    public static boolean isExact(DType type) {
        return type == DType.BOOL || type.isInteger();
    }

    private DType computed(ElementFunction op, DType common) {
        if ((this == BITS || this == SHIFT) && !isExact(common)) {
            throw refuse(op, common, "it needs integers that have a common integer type");
        }
        if (this == NUMBER && common == DType.BOOL) {
            throw refuse(op, common, "use the logical functions, or convert with astype");
        }
        return switch (this) {
            case COUNTING, REAL_COUNTING, SHIFT -> common == DType.BOOL ? DType.INT8 : common;
            case QUOTIENT -> isExact(common) ? DType.FLOAT64 : common;
            case TRUTH -> DType.BOOL;
            default -> common;
        };
    }

    /** Returns whether a result may go into a destination: NumPy's "same_kind" casting. */
    public static boolean isSameKind(DType from, DType to) {
        return (from == DType.STRING) == (to == DType.STRING) && rank(from) <= rank(to);
    }

    private static int rank(DType type) {
        return type == DType.BOOL ? 0 : type.isUnsigned() ? 1 : type.isInteger() ? 2 : type.isFloating() ? 3 : 4;
    }

    public static IllegalArgumentException refuse(ElementFunction op, DType type, String remedy) {
        return new IllegalArgumentException(op.label() + ": not defined for " + type + "; " + remedy);
    }
}
