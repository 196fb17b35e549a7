package org.gatun.tensor.compile.ir;

/** How a value lies in a stream of elements. Narrow integers are sign-extended when loaded. */
public enum Cell {
    I8(Kind.I32, 1, 1, 0),
    I16(Kind.I32, 2, 2, 0),
    I32(Kind.I32, 4, 4, 0),
    I64(Kind.I64, 8, 8, 0),
    F32(Kind.F32, 4, 4, 0),
    F64(Kind.F64, 8, 8, 0),
    REAL32(Kind.F32, 4, 8, 0),
    IMAG32(Kind.F32, 4, 8, 4),
    REAL64(Kind.F64, 8, 16, 0),
    IMAG64(Kind.F64, 8, 16, 8);

    public final Kind kind;
    public final int bytes;

    /** The distance from one element to the next. */
    public final int stride;

    /** The distance from the start of an element to this value. */
    public final int offset;

    Cell(Kind kind, int bytes, int stride, int offset) {
        this.kind = kind;
        this.bytes = bytes;
        this.stride = stride;
        this.offset = offset;
    }

    /** Returns the cell that holds a value of this kind whole. */
    public static Cell of(Kind kind) {
        return switch (kind) {
            case MASK, I32 -> I32;
            case I64 -> I64;
            case F32 -> F32;
            case F64 -> F64;
        };
    }

    public boolean isPacked() {
        return bytes == stride;
    }
}
