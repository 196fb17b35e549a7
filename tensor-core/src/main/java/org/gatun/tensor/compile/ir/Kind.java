package org.gatun.tensor.compile.ir;

/** The type of a value inside a loop. Narrower integers are held in {@code I32}, half floats in {@code F32}. */
public enum Kind {
    MASK(0),
    I32(4),
    I64(8),
    F32(4),
    F64(8);

    private final int bytes;

    Kind(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public int bits() {
        return 8 * bytes;
    }

    public boolean isFloat() {
        return this == F32 || this == F64;
    }

    /** Returns the kind of 64 bits that holds every value of this one. */
    public Kind widened() {
        return isFloat() ? F64 : I64;
    }

    /** Returns the kind of the same width that is float if this is integer, and the reverse. */
    public Kind twin() {
        return switch (this) {
            case I32 -> F32;
            case I64 -> F64;
            case F32 -> I32;
            case F64 -> I64;
            case MASK -> throw new IllegalStateException("a mask has no bits");
        };
    }
}
