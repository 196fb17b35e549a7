package org.gatun.tensor.compile.value;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;

/** Converts between {@code float} and the 16-bit floats with integer operations, which every vector unit has. */
final class HalfBits {
    private static final int EXPONENT_GAP = (127 - 15) << 23;
    private static final int INFINITY = 0x7f80_0000;

    private HalfBits() {}

    static Node decode(DType dtype, Node bits) {
        if (dtype == DType.BFLOAT16) {
            return bits.shl(16).reinterpret();
        }
        Node magnitude = bits.and(0x7fff).shl(13);
        // Scaling moves the exponent and normalises subnormals at once.
        Node finite = magnitude.reinterpret().mul(0x1p112).reinterpret();
        Node any = magnitude.lt(0x7c00 << 13).select(finite, magnitude.or(bits.constant(INFINITY)));
        return any.or(bits.and(0x8000).shl(16)).reinterpret();
    }

    /** Rounds to nearest even. */
    static Node encode(DType dtype, Node value) {
        Node bits = value.reinterpret();
        if (dtype == DType.BFLOAT16) {
            Node rounded = bits.add(0x7fff).add(bits.ushr(16).and(1));
            return value.isNan()
                    .select(bits.or(bits.constant(0x40_0000)), rounded)
                    .ushr(16);
        }
        Node magnitude = bits.and(0x7fff_ffff);
        Node normal = magnitude
                .add(0xfff - EXPONENT_GAP)
                .add(magnitude.ushr(13).and(1))
                .ushr(13);
        // Adding one half lets the floating-point unit do the rounding of a subnormal.
        Node subnormal = magnitude.reinterpret().add(0.5).reinterpret().add(-Float.floatToRawIntBits(0.5f));
        Node finite = magnitude.lt(EXPONENT_GAP + (1 << 23)).select(subnormal, normal.min(bits.constant(0x7c00)));
        return magnitude
                .gt(INFINITY)
                .select(bits.constant(0x7e00), finite)
                .or(bits.ushr(16).and(0x8000));
    }

    /** Narrows a double so that a second rounding, to fewer bits, gives what one direct rounding would. */
    static Node roundToOdd(Node value) {
        Node rounded = value.to(Kind.F32);
        Node size = rounded.to(Kind.F64).abs();
        Node truncated = rounded.reinterpret().sub(value.abs().lt(size).to(Kind.I32));
        return truncated.or(value.abs().ne(size).to(Kind.I32)).reinterpret();
    }
}
