package org.gatun.tensor.op.elementwise.math;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.Value;
import org.gatun.tensor.number.IntegerMath;
import org.gatun.tensor.op.elementwise.scalar.RealMath;

/** Floored quotients and their remainders. The nearest quotient is found in floating point, and its remainder corrects it. */
public final class Division {
    /** A double tells quotients of integers apart up to here. */
    private static final int EXACT_BITS = 50;

    private Division() {}

    /** Returns the quotient or the remainder of real numbers of one dtype. */
    public static Value floored(Value x, Value y, boolean remainder) {
        return x.dtype.isFloating() ? x.with(ofFloats(x.node, y.node, remainder)) : ofIntegers(x, y, remainder);
    }

    private static Node ofFloats(Node a, Node b, boolean remainder) {
        Node ratio = a.div(b);
        Node nearest = ratio.add(FloatBits.shifter(a)).add(-FloatBits.shifter(a));
        Node rest = nearest.neg().fma(b, a);
        Node over = rest.xorSign(b.signBit()).lt(0);
        Node result = remainder
                ? over.select(rest.add(b), rest).copySign(b)
                : over.select(nearest.add(-1), nearest).copySign(ratio);
        Node unusual = ratio.abs().gt(FloatBits.shifter(a) / 8).or(b.abs().eq(Double.POSITIVE_INFINITY));
        return result.orCall(
                unusual,
                RealMath.class,
                remainder ? "remainder" : a.kind == Kind.F32 ? "floorDivideFloats" : "floorDivide",
                a,
                b);
    }

    private static Value ofIntegers(Value x, Value y, boolean remainder) {
        Kind real = x.dtype.byteSize() < Integer.BYTES ? Kind.F32 : Kind.F64;
        Node a = x.dtype == DType.UINT32 ? x.wide() : x.node;
        Node b = x.dtype == DType.UINT32 ? y.wide() : y.node;
        Node inverse = a.builder().constant(real, 1).div(b.to(real));
        Node unusual = b.eq(0);
        Node quotient = a.constant(0);
        Node rest = a;
        if (x.dtype.byteSize() == Long.BYTES) {
            // A first quotient leaves a rest that a double holds.
            quotient = a.to(real).mul(inverse).to(Kind.I64);
            rest = a.sub(quotient.mul(b));
            unusual = unusual.or(b.abs().ushr(EXACT_BITS).ne(0));
            unusual = x.dtype.isUnsigned() ? unusual.or(a.or(b).lt(0)) : unusual;
        }
        Node shifter = inverse.constant(FloatBits.shifter(inverse));
        Node nearest = rest.to(real)
                .fma(inverse, shifter)
                .reinterpret()
                .sub(shifter.reinterpret())
                .to(a.kind);
        rest = rest.sub(nearest.mul(b));
        Node over = rest.xor(b).lt(0).and(rest.ne(0));
        Node result = remainder
                ? rest.add(over.select(b, b.constant(0)))
                : quotient.add(nearest).sub(over.to(a.kind));
        return orExactly(result, unusual, remainder ? "remainder" : "floorDivide", x, y);
    }

    /** Leaves unusual integers to a method of {@link IntegerMath}, which may refuse them. */
    static Value orExactly(Node result, Node unusual, String method, Value x, Value y) {
        result.builder().markMayThrow();
        boolean widens = x.dtype == DType.UINT32;
        return x.with(result.orCall(
                unusual,
                IntegerMath.class,
                x.dtype == DType.UINT64 ? method + "Unsigned" : method,
                widens ? x.wide() : x.node,
                widens ? y.wide() : y.node));
    }

    /** Returns 1 / x of an integer, rounded towards zero. */
    public static Value reciprocal(Value x) {
        Node a = x.node;
        Node isUnit = x.dtype.isUnsigned() ? a.eq(1) : a.abs().eq(1);
        a.builder().markMayThrow();
        return x.with(isUnit.select(a, a.constant(0))
                .orCall(a.eq(0), IntegerMath.class, x.dtype.isUnsigned() ? "reciprocalUnsigned" : "reciprocal", a));
    }
}
